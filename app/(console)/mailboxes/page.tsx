import { Inbox } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { MailboxLinks } from "@/components/queues/mailbox-link";
import { MailboxesHeader } from "@/components/queues/mailboxes-header";
import { Badge } from "@/components/ui/badge";
import { FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo } from "@/components/ui/links";
import { Pager } from "@/components/ui/pager";
import { type Column, Table } from "@/components/ui/table";
import { Age } from "@/components/ui/viewer";
import { listMailboxes, type MailboxSummary } from "@/lib/mail/queues/list-mailboxes";
import { counted, formatCount } from "@/lib/platform/words";

const COLUMNS: Column<MailboxSummary>[] = [
  {
    title: "Mailbox",
    cell: ({ code }) => (
      <Link href={pathTo.mailbox(code)} className="font-mono font-medium link">
        {code}
      </Link>
    ),
  },
  {
    title: "Partner",
    wraps: true,
    cell: ({ partner }) => (
      <>
        {partner.name} {partner.suspended && <Badge tone="bad">Suspended</Badge>}
      </>
    ),
  },
  {
    title: "Pending",
    right: true,
    cell: ({ pending }) => <span className={pending ? "font-semibold" : "text-soft"}>{formatCount(pending)}</span>,
  },
  { title: "Longest wait", right: true, cell: ({ oldestSince }) => oldestSince && <Age since={oldestSince} /> },
  { title: "Retention", right: true, cell: ({ retentionDays }) => counted(retentionDays, "day") },
];

const ACTS_FOR: (typeof COLUMNS)[number] = {
  title: "Acts for",
  cell: ({ actsFor }) => <MailboxLinks codes={actsFor} />,
};

export default page("mailboxes.read", async (ctx, { query }) => {
  const { items, next } = await listMailboxes(ctx, query);
  return (
    <>
      <MailboxesHeader current="By mailbox" />
      <FilterBar filters={[{ name: "q", label: "Mailbox or partner", kind: "search" }]} />
      <Card>
        {items.length > 0 ? (
          <Table
            label="Mailboxes"
            rows={items}
            columns={[...COLUMNS, items.some(({ actsFor }) => actsFor.length > 0) && ACTS_FOR]}
            keyOf={({ code }) => code}
          />
        ) : (
          <Empty icon={Inbox} title={query.q ? "No mailbox matches" : "No mailboxes yet"}>
            A mailbox is made when an admin onboards its partner.
          </Empty>
        )}
        <Pager path="/mailboxes" query={query} next={next} />
      </Card>
    </>
  );
});
