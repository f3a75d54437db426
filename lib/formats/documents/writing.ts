import type { Delivery, Order, OrderResponse, PriceList } from "./model";
import type { InvoiceDraft } from "./work-out-invoice";

/** An invoice's totals need not be given. */
export type DocumentToWrite = Order | OrderResponse | Delivery | InvoiceDraft | PriceList;

/** Splits items wherever `key` changes, keeping their order. */
export function runs<T>(items: readonly T[], key: (item: T) => unknown): T[][] {
  const groups: T[][] = [];
  let last: string | undefined;
  for (const item of items) {
    const next = JSON.stringify([key(item)]);
    if (next !== last) groups.push([]);
    groups.at(-1)!.push(item);
    last = next;
  }
  return groups;
}

export function cannotWrite(what: string, title: string): never {
  throw new Error(`${what} cannot be written in ${title}.`);
}
