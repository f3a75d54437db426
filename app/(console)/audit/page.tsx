import { ScrollText } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { Changes } from "@/components/audit/changes";
import { LinkedText } from "@/components/files/timeline";
import { type Filter, FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty, Mono, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo } from "@/components/ui/links";
import { Pager } from "@/components/ui/pager";
import { type Column, Table } from "@/components/ui/table";
import { Time } from "@/components/ui/viewer";
import { type EventView, listEvents } from "@/lib/platform/audit/list-events";

const KINDS = {
  file: "Files",
  entry: "Entries",
  hold: "Holds",
  gap: "Gaps",
  cps: "CPS",
  trade: "Trade",
  transfer: "Transfers",
  link: "Links",
  as2: "AS2",
  connection: "Partners' logins",
  guard: "Blocks, locks and listeners",
  partner: "Partners",
  profile: "Profiles",
  user: "Users and sign-ins",
  token: "Tokens",
  settings: "Settings",
};

const FILTERS: Filter[] = [
  { name: "who", label: "Person or token", kind: "search" },
  { name: "kind", label: "Kind", choices: Object.entries(KINDS).map(([value, label]) => ({ value, label })) },
  { name: "from", label: "From", kind: "date" },
  { name: "to", label: "To", kind: "date" },
];

const COLUMNS: Column<EventView>[] = [
  { title: "When", cell: ({ at }) => <Time at={at} /> },
  { title: "Who", cell: ({ actorName }) => actorName },
  {
    title: "What",
    wraps: true,
    cell: ({ summary, before, after }) => (
      <>
        <LinkedText>{summary}</LinkedText>
        <Changes before={before} after={after} />
      </>
    ),
  },
  { title: "File", cell: ({ fileId }) => fileId && <Link href={pathTo.file(fileId)}>{fileId}</Link> },
  { title: "From address", cell: ({ address }) => <Mono>{address}</Mono> },
];

export default page("audit.read", async (ctx, { query }) => {
  const { items, next } = await listEvents(ctx, query);
  return (
    <>
      <PageHeader
        title="Audit log"
        summary="Every change, sign-in and download, newest first. Events cannot be edited or removed."
      />
      <FilterBar filters={FILTERS} />
      <Card>
        {items.length > 0 ? (
          <Table label="Events" rows={items} columns={COLUMNS} keyOf={({ id }) => id} />
        ) : (
          <Empty icon={ScrollText} title="No event matches">
            Clear a filter to see more.
          </Empty>
        )}
        <Pager path="/audit" query={query} next={next} />
      </Card>
    </>
  );
});
