import { MailCheck } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { MessageList } from "@/components/as2/message-list";
import { MESSAGES_PATH } from "@/components/as2/words";
import { type Filter, FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { listAs2Messages } from "@/lib/mail/as2/read-messages";
import { MESSAGE_STATES } from "@/lib/mail/as2/states";
import { can } from "@/lib/platform/access/roles";

const FILTERS: Filter[] = [
  { name: "messageId", label: "Message-ID", kind: "search" },
  { name: "mailbox", label: "Mailbox" },
  {
    name: "state",
    label: "Status",
    choices: Object.entries(MESSAGE_STATES).map(([value, { words }]) => ({ value, label: words })),
  },
];

export default page("mail.read", async (ctx, { query }) => {
  const { items, next } = await listAs2Messages(ctx, { ...query, limit: 50 });
  const parent = can(ctx.actor, "settings.read") ? { href: "/settings/as2", label: "Settings" } : undefined;
  return (
    <>
      <PageHeader parent={parent} title="AS2 messages" />
      <FilterBar filters={FILTERS} />
      <Card>
        {items.length > 0 ? (
          <MessageList messages={items} />
        ) : (
          <Empty icon={MailCheck} title="No AS2 message matches">
            Each message to or from a partner is kept here with its receipt. One from an unknown AS2 ID is under
            Connections.
          </Empty>
        )}
        <Pager path={MESSAGES_PATH} query={query} next={next} />
      </Card>
    </>
  );
});
