import { History } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { ConnectionTable } from "@/components/listeners/connection-table";
import { ConnectionsHeader } from "@/components/listeners/connections-header";
import { type Filter, FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty } from "@/components/ui/layout";
import { withQuery } from "@/components/ui/links";
import { Pager } from "@/components/ui/pager";
import { getRules } from "@/lib/listeners/guard/rules";
import { LISTENER_NAMES, LISTENERS } from "@/lib/listeners/names";
import { listConnections } from "@/lib/listeners/operator/connections";
import { counted } from "@/lib/platform/words";

const FILTERS: Filter[] = [
  { name: "mailbox", label: "Mailbox" },
  { name: "address", label: "Address" },
  {
    name: "listener",
    label: "Listener",
    choices: LISTENER_NAMES.map((value) => ({ value, label: LISTENERS[value].label })),
  },
  { name: "from", label: "From", kind: "date" },
  { name: "to", label: "To", kind: "date" },
];

export default page("connections.read", async (ctx, { query }) => {
  const filter = { ...query, state: "past" } as const;
  const [{ items, next }, { transcriptDays }] = await Promise.all([listConnections(ctx, filter), getRules(ctx)]);
  return (
    <>
      <ConnectionsHeader current="Past connections" />
      <FilterBar filters={FILTERS} exportUrl={withQuery("/api/v1/connections/csv", { ...filter, after: "" })} />
      <Card>
        {items.length > 0 ? (
          <ConnectionTable label="Past connections" connections={items} />
        ) : (
          <Empty icon={History} title="No connection matches">
            Each one is kept with its transcript for {counted(transcriptDays, "day")}. A caller that never logged in has
            no mailbox, so look for it by its address.
          </Empty>
        )}
        <Pager path="/connections/past" query={query} next={next} />
      </Card>
    </>
  );
});
