import { BookOpen } from "lucide-react";
import type { ReactNode } from "react";
import { page } from "@/app/_server/guarded-page";
import { Availability } from "@/components/trade/availability";
import { Goods } from "@/components/trade/parts";
import { Go } from "@/components/ui/act";
import { type Filter, FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo, withQuery } from "@/components/ui/links";
import { formatMoney } from "@/components/ui/money";
import { Pager } from "@/components/ui/pager";
import { Table } from "@/components/ui/table";
import type { Price } from "@/lib/formats";
import { formatDay } from "@/lib/platform/time";
import { searchCatalogue } from "@/lib/trade/catalogue/search-catalogue";
import { sideFilters, TradeHeader } from "../frame";

const FILTERS: Filter[] = [
  { name: "q", label: "Title, author, publisher or code", kind: "search" },
  ...sideFilters("Customer").toReversed(),
  { name: "on", label: "Prices on", kind: "date" },
];

function dated(given: Price | undefined, word: "from" | "until"): ReactNode {
  if (!given?.price) return null;
  const day = given[word];
  return (
    <>
      {formatMoney(given.price, given.currency)}
      <span className="block text-xs text-soft">{day && `${word} ${formatDay(day)}`}</span>
    </>
  );
}

export default page("trade.read", async (ctx, { query }) => {
  const { items, next } = await searchCatalogue(ctx, query);
  const filtered = FILTERS.some(({ name }) => query[name]);
  return (
    <>
      <TradeHeader
        ctx={ctx}
        current="Catalogue"
        summary="Each supplier's products, as its price and availability files have them."
      >
        <Go needs="trade.work" variant="primary" href="/trade/catalogue/publish">
          Publish prices
        </Go>
      </TradeHeader>
      <FilterBar filters={FILTERS} exportUrl={withQuery("/api/v1/trade/catalogue/csv", query)} />
      <Card>
        {items.length > 0 ? (
          <Table
            label="Catalogue"
            rows={items}
            keyOf={({ id }) => id}
            columns={[
              {
                title: "Product",
                wraps: true,
                cell: ({ description, product, author }) => (
                  <Goods name={description} code={product}>
                    {author}
                  </Goods>
                ),
              },
              { title: "Supplier", cell: ({ supplier }) => supplier },
              { title: "Customer", cell: ({ buyer }) => buyer },
              { title: "Availability", cell: (item) => <Availability item={item} /> },
              { title: "Price", right: true, cell: ({ price }) => dated(price, "until") },
              { title: "Next price", right: true, cell: (item) => dated(item.next, "from") },
              {
                title: "File",
                right: true,
                spare: true,
                cell: ({ fileId }) => <Link href={pathTo.file(fileId)}>{fileId}</Link>,
              },
            ]}
          />
        ) : (
          <Empty icon={BookOpen} title={filtered ? "No product matches" : "No catalogue yet"}>
            {filtered
              ? "Try the start of a word, or clear a filter."
              : "Products show here when a price and availability file is delivered."}
          </Empty>
        )}
        <Pager path="/trade/catalogue" query={query} next={next} />
      </Card>
    </>
  );
});
