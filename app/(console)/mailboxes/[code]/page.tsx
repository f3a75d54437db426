import { Send } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { TaskList } from "@/components/overview/task";
import { DeleteAll } from "@/components/queues/delete-all";
import { GapList } from "@/components/queues/gap-list";
import { QueueView } from "@/components/queues/queue-view";
import { Go } from "@/components/ui/act";
import { Badge } from "@/components/ui/badge";
import { buttonStyle } from "@/components/ui/button-style";
import { Card, PageHeader, Tabs } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo, withQuery } from "@/components/ui/links";
import { listEntries } from "@/lib/mail/queues/list-entries";
import { getMailbox } from "@/lib/mail/queues/list-mailboxes";
import { listGaps } from "@/lib/mail/routing/gaps";
import { can } from "@/lib/platform/access/roles";
import { counted } from "@/lib/platform/words";

export default page<{ code: string }>("mailboxes.read", async (ctx, { params, query }) => {
  const mailbox = await getMailbox(ctx, params);
  const { code, partner, switcher, actsFor } = mailbox;
  const [entries, gaps] = await Promise.all([
    listEntries(ctx, { ...query, mailbox: code }),
    can(ctx.actor, "mail.read") ? listGaps(ctx, { mailbox: code }) : { items: [] },
  ]);
  const path = pathTo.mailbox(code);
  const done = query.queue === "done";
  const summary = (
    <>
      {can(ctx.actor, "partners.read") ? <Link href={pathTo.partner(partner.id)}>{partner.name}</Link> : partner.name}.
      Entries wait up to {counted(mailbox.retentionDays, "day")}.{switcher && ` ${switcher} acts for it.`}
      {actsFor.length > 0 && ` It acts for ${actsFor.join(", ")}.`}
    </>
  );
  const tabs = [
    { href: path, label: "Pending", count: mailbox.pending },
    { href: `${path}?queue=done`, label: "Done" },
  ];
  return (
    <>
      <PageHeader
        parent={{ href: "/mailboxes", label: "Mailboxes" }}
        title={code}
        badges={partner.suspended && <Badge tone="bad">Suspended</Badge>}
        summary={summary}
      >
        <Go href={withQuery("/terminal", { mailbox: code })} needs="mail.read">
          Terminal
        </Go>
        {can(ctx.actor, "mail.work") && !done && <DeleteAll mailbox={mailbox} />}
        {can(ctx.actor, "mailboxes.use") && (
          <Link href={withQuery("/send", { from: code })} className={buttonStyle({ variant: "primary" })}>
            <Send /> Send from here
          </Link>
        )}
      </PageHeader>
      <Tabs tabs={tabs} current={done ? "Done" : "Pending"} />
      <QueueView path={path} query={query} mailbox={code} page={entries} />
      {gaps.items.length > 0 && (
        <Card title="Missing control numbers">
          <TaskList>
            <GapList gaps={gaps.items} />
          </TaskList>
        </Card>
      )}
    </>
  );
});
