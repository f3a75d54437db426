import { createHash } from "node:crypto";
import { multiply, round, sum } from "@/lib/formats/grammar/decimal";
import type { Database, Work } from "@/lib/platform/context";
import { upsertRows } from "@/lib/platform/database/insert-rows";
import type { TradeOrder } from "@/lib/platform/generated/client";
import { groupBy } from "@/lib/platform/group-by";
import { counted } from "@/lib/platform/words";
import { codeKey, type Pair, pairKey, productCode } from "../keys";
import { foldOrder } from "./fold-order";
import type { Filed, FollowedLine, FollowedOrder } from "./model";
import { dayOf } from "./standing";

/** A line as lists and the API give it. */
export interface LineSummary {
  id: string;
  number: string;
  reference?: string;
  product: string;
  description?: string;
  location: string;
  quantity: number;
  unitPrice?: string;
  cancelled: boolean;
  delivered: number;
  invoiced: number;
  outstanding: number;
}

const FILES_KEPT = 40;

type Linked = Filed & Pair & { key: string; buyerId: number; supplierId: number };

/** All changes between two mailboxes take their turn, so each sees the documents of the one before. */
export async function takeTurns(work: Work, pairs: Pair[]): Promise<void> {
  const names = [...new Set(pairs.map((pair) => `trade ${pairKey(pair)}`))].sort();
  await work.db
    .$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(name, 0)) FROM unnest(${names}::text[]) AS name`;
}

/** The documents of these orders, by key. One that serves several is read once. */
export async function loadFiled(db: Database, keys: string[]): Promise<Map<string, Linked[]>> {
  type Link = Pick<Linked, "linkId" | "key" | "quoted" | "choices">;
  const rows = await db.$queryRaw<(Omit<Linked, keyof Link> & { links: Link[] })[]>`
    SELECT d.id AS "documentId", d.file_id AS "fileId", d.position, d.format, d.received_at AS "receivedAt",
      d.corrected_by AS "correctedBy", d.data, d.buyer, d.supplier, d.test, l.links,
      (SELECT id FROM mailbox WHERE code = d.buyer) AS "buyerId",
      (SELECT id FROM mailbox WHERE code = d.supplier) AS "supplierId"
    FROM (
      SELECT document_id, json_agg(json_build_object('linkId', id, 'key', key, 'quoted', quoted, 'choices', choices)) AS links
      FROM trade_link WHERE key = ANY(${keys}::text[]) GROUP BY document_id
    ) l JOIN trade_document d ON d.id = l.document_id ORDER BY d.id`;
  return groupBy(
    rows.flatMap(({ links, ...document }) => links.map((link) => ({ ...document, ...link }))),
    ({ key }) => key,
  );
}

export function digestOf({ differences }: FollowedOrder): string {
  return createHash("sha256").update(differences.join("\n")).digest("base64url");
}

function summariseLine(line: FollowedLine): LineSummary {
  const { id, number, reference, product, location, unitPrice } = line;
  return {
    id,
    number,
    reference,
    product: productCode(product),
    description: product.description,
    location,
    quantity: Number(line.quantity),
    unitPrice,
    cancelled: !!line.cancelled,
    delivered: Number(line.delivered),
    invoiced: Number(line.invoiced),
    outstanding: Number(line.outstanding),
  };
}

function summarise(
  order: FollowedOrder,
  accepted: string | null,
): Omit<TradeOrder, "id" | "key" | "buyerId" | "supplierId" | "test"> {
  const { header, placed, lines, steps, sites, stage, uninvoiced, differences } = order;
  const priced = lines.length > 0 && lines.every(({ unitPrice }) => unitPrice);
  const open = lines.some(({ outstanding }) => outstanding !== "0");
  const places = [...new Set(lines.map(({ location }) => location))];
  return {
    number: header.number,
    numberKey: codeKey(header.number),
    format: placed.format,
    variety: header.variety ?? null,
    date: header.date ?? dayOf(placed),
    dueOn: (open && (header.latest ?? header.earliest)) || null,
    deliverTo:
      places.length > 1 ? counted(places.length, "place") : (sites.get(places[0] ?? "")?.name ?? places[0] ?? ""),
    currency: header.currency ?? null,
    value: priced ? sum(lines.map(({ unitPrice, quantity }) => round(multiply(unitPrice!, quantity), 2))) : null,
    stage,
    uninvoiced,
    mismatched: differences.length > 0 && digestOf(order) !== accepted,
    difference: differences[0] ?? null,
    accepted,
    lines: lines.map(summariseLine) as never,
    createdAt: steps[0]!.filed.receivedAt,
    updatedAt: steps.at(-1)!.filed.receivedAt,
  };
}

function problemOf(filed: Linked, order: FollowedOrder | undefined): string | null {
  const { quoted, buyer, supplier, linkId } = filed;
  if (!order) return quoted ? `No order ${quoted} has gone from ${buyer} to ${supplier}.` : "It names no order.";
  const [first, ...more] = order.strays.filter((stray) => stray.linkId === linkId);
  return first
    ? `${first.text}${more.length > 0 ? `, nor ${more.length === 1 ? "is" : "are"} ${counted(more.length, "other")}` : ""}.`
    : null;
}

/**
 * A partner that sends one order over and over must not make each sending slower than the last. So of the copies and
 * restatements, those before the latest `FILES_KEPT` files are filed away from the order's key.
 */
function findRetired(documents: Linked[], counts: Set<Filed>, placed: Filed | undefined): Set<Filed> {
  const repeats = documents.filter(
    (each) =>
      each !== placed &&
      (!counts.has(each) ||
        (each.data.kind === "order" && each.data.purpose === "new" && each.data.variety !== "return")),
  );
  const oldestKept = [...new Set(repeats.map(({ fileId }) => fileId))].sort((a, b) => a - b).at(-FILES_KEPT) ?? 0;
  return new Set(repeats.filter(({ fileId }) => fileId < oldestKept));
}

/** Works these orders out again from their documents, in a fixed number of queries. The caller has taken its turn. */
export async function settleOrders({ db }: Work, given: string[]): Promise<void> {
  const keys = [...new Set(given)];
  if (keys.length === 0) return;
  const filed = await loadFiled(db, keys);
  const known = await db.$queryRaw<{ key: string; accepted: string | null }[]>`
    SELECT key, accepted FROM trade_order WHERE key = ANY(${keys}::text[])`;
  const accepted = new Map(known.map((row) => [row.key, row.accepted]));

  const rows: Omit<TradeOrder, "id">[] = [];
  const links: { id: number; problem: string | null; retired: boolean }[] = [];
  for (const [key, documents] of filed) {
    const { order, standing } = foldOrder(documents);
    const { buyerId, supplierId, test } = documents[0]!;
    if (order) rows.push({ key, buyerId, supplierId, test, ...summarise(order, accepted.get(key) ?? null) });
    const counts = new Set(standing);
    const retired = findRetired(documents, counts, order?.placed);
    for (const each of documents) {
      const problem = counts.has(each) && !retired.has(each) ? problemOf(each, order) : null;
      links.push({ id: each.linkId, problem, retired: retired.has(each) });
    }
  }
  await upsertRows(db, "TradeOrder", ["key"], rows as TradeOrder[]);
  // A correction can give an order another number, which leaves nothing under the old one.
  for (const { key } of rows) accepted.delete(key);
  if (accepted.size > 0) await db.$executeRaw`DELETE FROM trade_order WHERE key = ANY(${[...accepted.keys()]}::text[])`;
  await db.$executeRaw`
    UPDATE trade_link l SET problem = given.problem, waiting = given.problem IS NOT NULL AND NOT dismissed,
      order_id = (SELECT id FROM trade_order WHERE key = l.key), key = CASE WHEN retired THEN 'retired ' || l.id ELSE key END
    FROM json_to_recordset(${JSON.stringify(links)}::json) AS given (id int, problem text, retired boolean)
    WHERE l.id = given.id AND l.id = ANY(${links.map(({ id }) => id)}::int[])
      AND (retired OR order_id IS NULL OR l.problem IS DISTINCT FROM given.problem)`;
}
