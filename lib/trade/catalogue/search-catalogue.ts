import { z } from "zod";
import type { Price, PriceLine } from "@/lib/formats";
import { mailboxCode } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import type { Context, Database } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { day, line, optional } from "@/lib/platform/fields";
import type { CatalogueItem } from "@/lib/platform/generated/client";
import { numberCursor, type Page, pageSize, toPage } from "@/lib/platform/paging";
import { codeKey, type Pair, pairKey, productCode } from "../keys";
import { readToday, traffic } from "../orders/list-orders";
import { pricesOn } from "./prices";
import { searchFilter } from "./search-words";

export const catalogueFilter = z.object({
  /** The starts of words of a title, an author, a publisher or a code. */
  q: optional(line(80)),
  supplier: optional(mailboxCode),
  buyer: optional(mailboxCode),
  /** The day whose prices are wanted. Today by default. */
  on: optional(day),
  traffic,
  after: numberCursor,
  limit: pageSize,
});

export interface Item extends Pick<
  PriceLine,
  "author" | "publisher" | "availability" | "availableOn" | "newSupplier" | "prices"
> {
  id: number;
  supplier: string;
  buyer: string;
  product: string;
  description?: string;
  price?: Price;
  next?: Price;
  /** The file that last changed it. */
  fileId: number;
}

function itemOf({ id, catalogue, buyer, fileId, data }: CatalogueItem, on: string): Item {
  const { product, author, publisher, availability, availableOn, newSupplier, prices } = data as unknown as PriceLine;
  return {
    ...{
      id,
      supplier: catalogue.split(" ")[1]!,
      buyer,
      fileId,
      product: productCode(product),
      description: product.description,
    },
    ...{ author, publisher, availability, availableOn, newSupplier, prices, ...pricesOn(prices, on) },
  };
}

export async function searchCatalogue(ctx: Context, input: z.input<typeof catalogueFilter>): Promise<Page<Item>> {
  authorise(ctx, "trade.read");
  const { q = "", supplier, buyer, after, limit, ...rest } = parseInput(catalogueFilter, input);
  const on = rest.on ?? (await readToday(ctx.db, ctx.clock.now()));
  const rows = await ctx.db.catalogueItem.findMany({
    where: {
      ...searchFilter(q),
      ...{ buyer, withdrawn: false, test: rest.traffic === "test", id: { gt: after } },
      supplier: supplier ? { code: supplier } : undefined,
    },
    orderBy: { id: "asc" },
    take: limit + 1,
  });
  return toPage(
    rows,
    limit,
    ({ id }) => id,
    (row) => itemOf(row, on),
  );
}

/** What the supplier has told this buyer of these products, by their `codeKey`. */
export async function findItems(db: Database, pair: Pair, codes: string[], on: string): Promise<Map<string, Item>> {
  const rows = await db.catalogueItem.findMany({
    where: { catalogue: pairKey(pair), productKey: { in: [...new Set(codes.map(codeKey))] }, withdrawn: false },
  });
  return new Map(rows.map((row) => [row.productKey, itemOf(row, on)]));
}
