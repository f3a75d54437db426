import { MailCheck } from "lucide-react";
import { resendFailedAction } from "@/app/_actions/alerts";
import { page } from "@/app/_server/guarded-page";
import { AlertsHeader } from "@/components/alerts/alerts-header";
import { DeliveryTable } from "@/components/alerts/delivery-table";
import { Act } from "@/components/ui/act";
import { choicesOf } from "@/components/ui/choices";
import { FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { listDeliveries, LOG_DAYS } from "@/lib/oversight/deliveries/delivery-log";
import { DELIVERY_STATES } from "@/lib/oversight/deliveries/schemas";
import { hasMailServer } from "@/lib/oversight/email/mail-server";
import { listWebhookNames } from "@/lib/oversight/webhooks/webhooks";

export default page("alerts.read", async (ctx, { query }) => {
  const { to, state } = query;
  const [{ items, next }, failed, webhooks, mails] = await Promise.all([
    listDeliveries(ctx, query),
    listDeliveries(ctx, { to, state: "failed" }),
    listWebhookNames(ctx),
    hasMailServer(ctx),
  ]);
  const lanes = [
    { value: "email", label: "Email" },
    ...webhooks.map(({ id, name }) => ({ value: String(id), label: name })),
  ];
  const ask = {
    title: "Resend all that failed?",
    description: `Each one${to ? " for this destination" : ""} from the last ${LOG_DAYS} days is tried again, except the tests.`,
  };
  return (
    <>
      <AlertsHeader current="Delivery log" mails={mails} />
      <div className="flex flex-wrap items-center justify-between gap-2">
        <FilterBar
          filters={[
            { name: "state", label: "Status", choices: choicesOf(DELIVERY_STATES) },
            { name: "to", label: "Destination", choices: lanes },
          ]}
        />
        {failed.items.some(({ test }) => !test) && (
          <Act needs="alerts.work" action={resendFailedAction} input={{ to }} ask={ask}>
            Resend all that failed
          </Act>
        )}
      </div>
      <Card>
        {items.length > 0 ? (
          <DeliveryTable deliveries={items} />
        ) : (
          <Empty icon={MailCheck} title={to || state ? "No delivery matches" : "Nothing has been sent"}>
            Each email and webhook call is logged here for {LOG_DAYS} days, with every try.
          </Empty>
        )}
        <Pager path="/alerts/deliveries" query={query} next={next} />
      </Card>
    </>
  );
});
