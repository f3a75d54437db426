import clsx from "clsx";
import { ShoppingCart } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { OrderTable } from "@/components/trade/order-table";
import { Go } from "@/components/ui/act";
import { buttonStyle } from "@/components/ui/button-style";
import { choicesOf } from "@/components/ui/choices";
import { type Filter, FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo, withQuery } from "@/components/ui/links";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { can } from "@/lib/platform/access/roles";
import { formatCount } from "@/lib/platform/words";
import { countLists, listOrders, MOST_COUNTED } from "@/lib/trade/orders/list-orders";
import { keysOf, LISTS, STAGES } from "@/lib/trade/words";
import { sideFilters, TradeHeader } from "./frame";

const FILTERS: Filter[] = [
  { name: "q", label: "Order, delivery, invoice, product or SSCC", kind: "search" },
  ...sideFilters(),
  { name: "stage", label: "Status", choices: choicesOf(STAGES) },
  { name: "from", label: "From", kind: "date" },
  { name: "to", label: "To", kind: "date" },
];

export default page("orders.read", async (ctx, { query }) => {
  const [{ items, next }, counts] = await Promise.all([listOrders(ctx, query), countLists(ctx, query)]);
  const [test, filtered] = [query.traffic === "test", !!query.list || FILTERS.some(({ name }) => query[name])];
  const atDesk = can(ctx.actor, "trade.read");
  const to = (changes: Record<string, string>): string => withQuery("/trade", { ...query, after: "", ...changes });
  return (
    <>
      <TradeHeader
        ctx={ctx}
        current="Orders"
        summary={`${atDesk ? "Every order that passes through the hub" : "The orders that you placed or took"}, with what has been delivered and invoiced.`}
      >
        <Go needs="trade.work" variant="primary" href="/trade/orders/new">
          New order
        </Go>
      </TradeHeader>
      <nav aria-label="Lists" className="flex flex-wrap items-center gap-1.5">
        {[undefined, ...keysOf(LISTS)].map((list) => (
          <Link
            key={list ?? "all"}
            href={to({ list: list ?? "" })}
            aria-current={list === (query.list || undefined) ? "true" : undefined}
            className={clsx(buttonStyle({ small: true }), "aria-[current]:border-accent aria-[current]:bg-accent-wash")}
          >
            {list ? LISTS[list] : "All"}
            {list && (
              <span className="text-soft tabular-nums">
                {formatCount(counts[list]) + (counts[list] === MOST_COUNTED ? "+" : "")}
              </span>
            )}
          </Link>
        ))}
        <Link href={to({ traffic: test ? "" : "test" })} className="ml-auto link">
          {test ? "Show live orders" : "Show test orders"}
        </Link>
      </nav>
      {test && (
        <Notice tone="info">
          These are test orders.{" "}
          {atDesk && (
            <>
              <Link href="/trade/inbox?traffic=test">The test inbox</Link> has what they leave unmatched.
            </>
          )}
        </Notice>
      )}
      {query.fileId && (
        <Notice tone="info" action={<Link href={to({ fileId: "" })}>Show all</Link>}>
          Only the orders of <Link href={pathTo.file(query.fileId)}>file {query.fileId}</Link>.
        </Notice>
      )}
      <FilterBar filters={FILTERS} exportUrl={withQuery("/api/v1/trade/orders/csv", query)} />
      <Card>
        {items.length > 0 ? (
          <OrderTable orders={items} />
        ) : (
          <Empty icon={ShoppingCart} title={filtered ? "No order matches" : "No orders yet"}>
            {filtered
              ? "Choose another list, or clear a filter."
              : "An order shows here as soon as its file is delivered, in any syntax."}
          </Empty>
        )}
        <Pager path="/trade" query={query} next={next} />
      </Card>
    </>
  );
});
