import { page } from "@/app/_server/guarded-page";
import { MailboxesHeader } from "@/components/queues/mailboxes-header";
import { QueueView } from "@/components/queues/queue-view";
import { listEntries } from "@/lib/mail/queues/list-entries";

export default page("mailboxes.read", async (ctx, { query }) => (
  <>
    <MailboxesHeader current={query.queue === "done" ? "All done" : "All pending"} />
    <QueueView path="/entries" query={query} page={await listEntries(ctx, query)} />
  </>
));
