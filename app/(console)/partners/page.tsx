import { Building2, Plus } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { MailboxLinks } from "@/components/queues/mailbox-link";
import { Badge } from "@/components/ui/badge";
import { buttonStyle } from "@/components/ui/button-style";
import { FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty, Mono, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo } from "@/components/ui/links";
import { Pager } from "@/components/ui/pager";
import { type Column, Table } from "@/components/ui/table";
import { listPartners, type PartnerView } from "@/lib/partners/read-partners";
import { can } from "@/lib/platform/access/roles";

function someIdentities({ mailboxes }: PartnerView): string {
  const ids = mailboxes.flatMap(({ ediIds }) => ediIds.map(({ value }) => value));
  return ids.slice(0, 2).join(", ") + (ids.length > 2 ? ` +${ids.length - 2}` : "");
}

const COLUMNS: Column<PartnerView>[] = [
  { title: "Partner", wraps: true, cell: ({ id, name }) => <Link href={pathTo.partner(id)}>{name}</Link> },
  { title: "Mailboxes", cell: ({ mailboxes }) => <MailboxLinks codes={mailboxes.map(({ code }) => code)} /> },
  { title: "EDI identities", cell: (partner) => <Mono>{someIdentities(partner)}</Mono> },
  { title: "Contact", cell: ({ contacts: [first] }) => first?.email || first?.name },
  {
    title: "Status",
    cell: ({ suspended }) => (suspended ? <Badge tone="bad">Suspended</Badge> : <Badge tone="good">Active</Badge>),
  },
];

export default page("partners.read", async (ctx, { query }) => {
  const { items, next } = await listPartners(ctx, query);
  return (
    <>
      <PageHeader title="Partners">
        <Link href="/partners/profiles" className={buttonStyle()}>
          Profiles
        </Link>

        {can(ctx.actor, "partners.manage") && (
          <Link href="/partners/new" className={buttonStyle({ variant: "primary" })}>
            <Plus /> Onboard a partner
          </Link>
        )}
      </PageHeader>
      <FilterBar filters={[{ name: "q", label: "Name, mailbox or EDI identity", kind: "search" }]} />
      <Card>
        {items.length > 0 ? (
          <Table label="Partners" rows={items} columns={COLUMNS} keyOf={({ id }) => id} />
        ) : (
          <Empty icon={Building2} title={query.q ? "No partner matches" : "No partners yet"}>
            An admin onboards each company that sends or receives, your own among them.
          </Empty>
        )}
        <Pager path="/partners" query={query} next={next} />
      </Card>
    </>
  );
});
