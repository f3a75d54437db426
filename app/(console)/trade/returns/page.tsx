import { Undo2 } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { Standing } from "@/components/trade/parts";
import { Go } from "@/components/ui/act";
import { choicesOf } from "@/components/ui/choices";
import { type Filter, FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo, withQuery } from "@/components/ui/links";
import { Pager } from "@/components/ui/pager";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/viewer";
import { listReturns } from "@/lib/trade/returns/read-returns";
import { RETURN_STAGES } from "@/lib/trade/words";
import { sideFilters, TradeHeader } from "../frame";

const FILTERS: Filter[] = [
  { name: "number", label: "Request number or RAN", kind: "search" },
  ...sideFilters("Customer"),
  { name: "stage", label: "Status", choices: choicesOf(RETURN_STAGES) },
];

export default page("trade.read", async (ctx, { query }) => {
  const { items, next } = await listReturns(ctx, query);
  const filtered = FILTERS.some(({ name }) => query[name]);
  return (
    <>
      <TradeHeader
        ctx={ctx}
        current="Returns"
        summary="Books that go back: requested, authorised or refused, and confirmed."
      >
        <Go needs="trade.work" variant="primary" href="/trade/returns/new">
          Request a return
        </Go>
      </TradeHeader>
      <FilterBar filters={FILTERS} exportUrl={withQuery("/api/v1/trade/returns/csv", query)} />
      <Card>
        {items.length > 0 ? (
          <Table
            label="Returns"
            rows={items}
            keyOf={({ id }) => id}
            columns={[
              {
                title: "Request",
                cell: ({ id, number }) => <Link href={pathTo.tradeReturn(id)}>{number || "No number"}</Link>,
              },
              { title: "Status", cell: ({ stage, problem }) => <Standing stage={stage} mismatched={!!problem} /> },
              { title: "Customer", cell: ({ buyer }) => buyer },
              { title: "Supplier", cell: ({ supplier }) => supplier },
              { title: "RAN", cell: ({ rans }) => rans.join(", ") },
              { title: "Requested", right: true, cell: ({ requested }) => requested },
              { title: "Authorised", right: true, cell: ({ authorised }) => authorised },
              { title: "Sent", right: true, cell: ({ sent }) => sent },
              { title: "Began", spare: true, cell: ({ createdAt }) => <Time at={createdAt} /> },
            ]}
          />
        ) : (
          <Empty icon={Undo2} title={filtered ? "No return matches" : "No returns yet"}>
            {filtered ? "Clear a filter to see more." : "A return shows here as soon as its BIC request is delivered."}
          </Empty>
        )}
        <Pager path="/trade/returns" query={query} next={next} />
      </Card>
    </>
  );
});
