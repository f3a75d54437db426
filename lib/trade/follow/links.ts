import type { Database } from "@/lib/platform/context";
import { groupBy } from "@/lib/platform/group-by";
import { codeKey, locationOf, orderKey, pairKey, serialOf } from "../keys";
import { linesByOrder } from "../orders/invoice-lines";
import type { OrderDocument } from "../orders/model";
import type { Found } from "./read-file";
import type { Saved } from "./save-documents";

export interface NewLink {
  documentId: number;
  quoted: string;
  key: string;
  problem?: string;
}

/** The order numbers that a document gives, each with its order's date. An empty number is for the lines with none. */
function quotedIn(data: OrderDocument): [number: string, date: string | undefined][] {
  if (data.kind === "order") return [[data.number, data.date]];
  if (data.kind === "order-response") return [[data.orderNumber ?? "", data.orderDate]];
  const groups = [...linesByOrder<(typeof data.lines)[number]>(data)];
  return groups.length > 0 ? groups.map(([number, lines]) => [number, lines[0]!.line.orderDate]) : [["", undefined]];
}

/** An order with no number is known by its date and its place, as BIC allows. No number has a tab in it. */
function datedKey(arrived: Saved<OrderDocument>, date = ""): string {
  return `${pairKey(arrived)} \t${date}\t${codeKey(locationOf(arrived.data.deliverTo))}\t`;
}

/** The keys of the orders with no number on these dates, under what `datedKey` gives. */
async function findDated(db: Database, dates: string[]): Promise<Map<string, string[]>> {
  const where = { numberKey: "", date: { in: [...new Set(dates)] } };
  const rows = dates.length > 0 ? await db.tradeOrder.findMany({ where, select: { key: true } }) : [];
  return groupBy(
    rows.map(({ key }) => key),
    (key) => key.slice(0, key.lastIndexOf("\t") + 1),
  );
}

function isAboutOrders<Given extends Found>(found: Given): found is Given & { data: OrderDocument } {
  return ["order", "order-response", "delivery", "invoice"].includes(found.data.kind);
}

/** Whether a document gives no order number, so that its order is looked for among those settled before it. */
export function looksBack(found: Found): boolean {
  return isAboutOrders(found) && quotedIn(found.data).some(([number]) => !number);
}

/** The orders that these documents are about. What names none gets a key that no order has. */
export async function linksOf(db: Database, documents: Saved[]): Promise<NewLink[]> {
  const alone = (arrived: Saved): string => `${pairKey(arrived)} \t${arrived.file.id} ${arrived.position}`;
  const quotes = documents
    .filter(isAboutOrders)
    .flatMap((arrived) => quotedIn(arrived.data).map(([quoted, date]) => ({ arrived, quoted, date })));
  const dated = await findDated(
    db,
    quotes.flatMap(({ quoted, date }) => (!quoted && date) || []),
  );
  const keyOf = ({ arrived, quoted, date }: (typeof quotes)[number]): string => {
    const { data } = arrived;
    if (quoted) return orderKey(arrived, quoted);
    const start = datedKey(arrived, date);
    // A retransmission repeats these two, and another order of that day does not.
    if (data.kind === "order" && data.purpose === "new")
      return `${start}${serialOf(data)} ${codeKey(data.origin?.messageReference)}`;
    const found = dated.get(start) ?? [];
    return found.length === 1 ? found[0]! : alone(arrived);
  };
  const unreadable = documents.flatMap((arrived) => {
    const { data, documentId } = arrived;
    return data.kind === "unreadable"
      ? [{ documentId, quoted: "", key: alone(arrived), problem: `It could not be read. ${data.why}` }]
      : [];
  });
  return [
    ...quotes.map((quote) => ({ documentId: quote.arrived.documentId, quoted: quote.quoted, key: keyOf(quote) })),
    ...unreadable,
  ];
}
