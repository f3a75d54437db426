import { BellRing } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { ListCard } from "@/components/cps/list-card";
import { NotificationTable, PROGRESS } from "@/components/cps/notification-table";
import { choicesOf } from "@/components/ui/choices";
import type { Filter } from "@/components/ui/filter-bar";
import { listNotifications } from "@/lib/cps/desk/notifications";
import { NOTIFICATION_RECORD_TYPES } from "@/lib/formats/cps";
import { cpsHeader } from "../frame";

const FILTERS: Filter[] = [
  { name: "q", label: "Telephone or notification number", kind: "search" },
  { name: "type", label: "Type", choices: choicesOf(NOTIFICATION_RECORD_TYPES) },
  { name: "state", label: "Outcome", choices: choicesOf({ ...PROGRESS, invites: "New number not ordered yet" }) },
];

const EMPTY = {
  icon: BellRing,
  title: "No notifications yet",
  text: "The access operator sends one when a line of yours is to cease, move or go to another operator. To rehearse that, use Ceases and moves on the Access operator tab.",
};

export default page("cps.read", async (ctx, { query }) => {
  const notifications = await listNotifications(ctx, query);
  return (
    <>
      {await cpsHeader(ctx, "Notifications")}
      <ListCard path="/cps/notifications" query={query} page={notifications} filters={FILTERS} empty={EMPTY}>
        <NotificationTable notifications={notifications.items} />
      </ListCard>
    </>
  );
});
