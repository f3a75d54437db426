import { z } from "zod";
import { optional, wholeNumber } from "./fields";

export interface Page<Item> {
  items: Item[];
  /** Give this as `after` to get the next page. Null on the last one. */
  next: string | null;
}

export const pageSize = optional(wholeNumber(1, 500)).transform((limit) => limit ?? 100);

export const BAD_CURSOR = "Give the `next` value of the page before.";

export const numberCursor = optional(
  z
    .string()
    .regex(/^\d{1,9}$/, BAD_CURSOR)
    .transform(Number),
);

type Key = string | number | bigint;

/** `rows` was fetched with one more than `limit`, to learn whether there is another page without counting. */
export function pageBy<Row>(rows: Row[], limit: number, keyOf: (row: Row) => Key): Page<Row> {
  const items = rows.slice(0, limit);
  return { items, next: rows.length > limit ? String(keyOf(items.at(-1)!)) : null };
}

export function pageById<Row extends { id: number }>(rows: Row[], limit: number): Page<Row> {
  return pageBy(rows, limit, ({ id }) => id);
}

/** As `pageBy`, with each row shown as `view` makes it. */
export function toPage<Row, Item>(
  rows: Row[],
  limit: number,
  keyOf: (row: Row) => Key,
  view: (row: Row) => Item,
): Page<Item> {
  const { items, next } = pageBy(rows, limit, keyOf);
  return { items: items.map(view), next };
}

/** Walks every page of a list, for exports and bulk work. */
export async function* everyItem<Item>(list: (after?: string) => Promise<Page<Item>>): AsyncGenerator<Item> {
  let after: string | undefined;
  do {
    const page = await list(after);
    yield* page.items;
    after = page.next ?? undefined;
  } while (after);
}
