import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import type { Cell } from "@/lib/platform/csv";
import { PRICE_COLUMNS } from "@/lib/trade/catalogue/publish-prices";
import { type Item, searchCatalogue } from "@/lib/trade/catalogue/search-catalogue";
import { keysOf } from "@/lib/trade/words";

type Row = Omit<Item, "price"> & Item["prices"][number];

const COLUMNS = Object.fromEntries(
  keysOf(PRICE_COLUMNS).map((key) => [PRICE_COLUMNS[key].title, (row: Row): Cell => row[key]]),
);

/** A row for each price, in the columns that publishing reads. A template has only the header. */
export const GET = api("trade.read", (ctx, { query }) =>
  csvResponse("catalogue.csv", COLUMNS, async (paging) => {
    if (query.template) return { items: [], next: null };
    const { items, next } = await searchCatalogue(ctx, { ...query, ...paging });
    const rows = items.flatMap(({ price: _, ...item }) =>
      (item.prices.length > 0 ? item.prices : [{}]).map((price) => ({ ...item, ...price })),
    );
    return { items: rows, next };
  }),
);
