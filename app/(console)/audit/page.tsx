import { ScrollText } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { ChainCard } from "@/components/audit/chain-card";
import { Changes } from "@/components/audit/changes";
import { SubjectLink } from "@/components/audit/subject-link";
import { LinkedText } from "@/components/files/timeline";
import { choicesOf } from "@/components/ui/choices";
import { type Filter, FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty, Mono, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo, withQuery } from "@/components/ui/links";
import { Pager } from "@/components/ui/pager";
import { type Column, Table } from "@/components/ui/table";
import { Time } from "@/components/ui/viewer";
import { getChainHead } from "@/lib/platform/audit/head";
import { type EventView, listEvents } from "@/lib/platform/audit/list-events";

const KINDS = {
  file: "Files",
  entry: "Entries",
  hold: "Holds",
  gap: "Gaps",
  cps: "CPS",
  trade: "Trade",
  evidence: "Evidence packs",
  archive: "Purges and legal holds",
  transfer: "Transfers",
  link: "Links",
  as2: "AS2",
  certificate: "Certificates",
  alert: "Alerts",
  delivery: "Notifications",
  webhook: "Webhooks",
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
  { name: "kind", label: "Kind", choices: choicesOf(KINDS) },
  { name: "fileId", label: "File number" },
  { name: "address", label: "Address" },
  { name: "event", label: "From event" },
  { name: "from", label: "From", kind: "date" },
  { name: "to", label: "To", kind: "date" },
];

const COLUMNS: Column<EventView>[] = [
  { title: "Event", cell: ({ id }) => <Mono>{id}</Mono> },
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
  { title: "About", spare: true, cell: ({ subject }) => <SubjectLink subject={subject} /> },
  {
    title: "File",
    cell: ({ fileId }) =>
      fileId && (
        <Link href={pathTo.file(fileId)} className="link">
          {fileId}
        </Link>
      ),
  },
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
      <ChainCard head={await getChainHead(ctx)} />
      <FilterBar filters={FILTERS} exportUrl={withQuery("/api/v1/events/csv", query)} />
      <Card>
        {items.length > 0 ? (
          <Table
            label="Events"
            rows={items}
            columns={COLUMNS}
            keyOf={({ id }) => id}
            marked={({ id }) => id === query.event}
          />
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
