import type { Work } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import { prepared } from "@/lib/platform/database/prepared";
import type { Entry } from "@/lib/platform/generated/client";
import { groupBy } from "@/lib/platform/group-by";
import { applyPriceLists } from "../catalogue/apply-price-lists";
import { codeKey, type Pair, pairKey, productKeys } from "../keys";
import { settleOrders, takeTurns } from "../orders/settle-orders";
import { returnKey, settleReturns } from "../returns/settle-returns";
import { noteGenerations } from "./generations";
import { linksOf } from "./links";
import type { Found } from "./read-file";

export type Passage = Pick<Entry, "interchange" | "source" | "destination" | "test" | "createdAt">;

export interface Delivered {
  id: number;
  sha256: string;
  corrects: number[];
  /** Its deliveries so far, without reloads. */
  entries: Passage[];
}

export type Arrived<Data = Found["data"]> = Omit<Found, "data"> &
  Pair & { data: Data; file: Delivered; entry: Passage };
export type Saved<Data = Found["data"]> = Arrived<Data> & { documentId: number };

/** Some or all of one file's documents. */
export interface Reading {
  file: Delivered;
  found: Found[];
}

const FROM_BUYER = ["order", "request", "confirmation", "unreadable"];

function withPairs({ file, found }: Reading): Arrived[] {
  const entries = new Map(file.entries.map((entry) => [entry.interchange, entry]));
  return found.flatMap((each) => {
    const entry = entries.get(each.interchange) ?? entries.get(null);
    if (!entry) return [];
    const { source, destination } = entry;
    const [buyer, supplier] = FROM_BUYER.includes(each.data.kind) ? [source, destination] : [destination, source];
    const test = entry.test || ("origin" in each.data && !!each.data.origin?.test);
    return [{ ...each, buyer, supplier, test, file, entry }];
  });
}

function rowOf(arrived: Arrived) {
  const { data, file, entry, ...rest } = arrived;
  const row = { ...rest, fileId: file.id, kind: data.kind, receivedAt: entry.createdAt, data: data as object };
  const named = (number: string, products: string[] = [], pallets: string[] = []) => ({
    ...row,
    number,
    numberKey: codeKey(number),
    products: [...new Set(products)],
    pallets: [...new Set(pallets)],
  });
  if (data.kind === "unreadable") return named("");
  if ("header" in data) {
    const number = ("ran" in data.header && data.header.ran) || data.header.requestNumber || "";
    const isbns = data.lines.map(({ isbn }) => codeKey(isbn));
    return { ...named(number, isbns), belongsTo: returnKey(arrived, data, file.sha256) };
  }
  if (data.kind === "price-list")
    return { ...named(data.number), data: { ...data, lines: [] }, belongsTo: pairKey(arrived) };
  const packages = data.kind === "delivery" ? data.lines.flatMap((line) => line.packages ?? []) : [];
  const pallets = packages.flatMap(({ id, innerId }) => [id, innerId].map(codeKey)).filter(Boolean);
  return named(
    data.number,
    data.lines.flatMap(({ product }) => productKeys(product)),
    pallets,
  );
}

/** Marks what has been corrected, whichever of the two files is followed first, and returns what it was part of. */
async function markCorrected(
  { db }: Work,
  files: Delivered[],
): Promise<{ keys: string[]; belongsTo: string | null }[]> {
  return db.$queryRaw`
    WITH marked AS (
      UPDATE trade_document d SET corrected_by = c.file_id FROM correction c
      WHERE d.file_id = ANY(${files.flatMap(({ id, corrects }) => [id, ...corrects])}::int[]) AND c.original_id = d.file_id AND d.corrected_by IS NULL
        AND (c.interchanges = '{}' OR d.interchange = ANY(c.interchanges))
      RETURNING d.id, d.kind, d.belongs_to
    ), closed AS (
      UPDATE trade_link SET waiting = false WHERE document_id IN (SELECT id FROM marked)
    )
    SELECT ARRAY(SELECT key FROM trade_link WHERE document_id = marked.id AND key NOT LIKE 'retired %') AS keys, belongs_to AS "belongsTo"
    FROM marked WHERE kind NOT IN ('unreadable', 'price-list')`;
}

/** Stores those documents that are new, and works out again what they touch. It is safe to run twice. */
export async function saveDocuments(work: Work, readings: Reading[]): Promise<void> {
  const { db } = work;
  const delivered = readings.flatMap(withPairs);
  if (delivered.length === 0) return;
  await takeTurns(work, delivered);
  const rows = delivered.map(rowOf);
  const saved = await prepared<{ id: number; place: string }>(db)`
    INSERT INTO trade_document (file_id, position, interchange, buyer, supplier, test, kind, format, number, number_key,
      products, pallets, data, belongs_to, received_at)
    SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json) AS given ("fileId" int, position int, interchange int,
      buyer text, supplier text, test boolean, kind text, format text, number text, "numberKey" text,
      products text[], pallets text[], data jsonb, "belongsTo" text, "receivedAt" timestamptz)
    ON CONFLICT (file_id, position) DO NOTHING RETURNING id, file_id || ' ' || position AS place`;
  if (saved.length === 0) return;
  const ids = new Map(saved.map(({ id, place }) => [place, id]));
  const fresh = delivered.flatMap((arrived): Saved | [] => {
    const documentId = ids.get(`${arrived.file.id} ${arrived.position}`);
    return documentId ? { ...arrived, documentId } : [];
  });

  const links = (await linksOf(db, fresh)).map((link) => ({ ...link, waiting: !!link.problem }));
  await insertRows(db, "TradeLink", links);
  const corrected = await markCorrected(
    work,
    readings.map(({ file }) => file),
  );
  const readable = links.filter(({ problem }) => !problem);
  await settleOrders(work, [...readable.map(({ key }) => key), ...corrected.flatMap(({ keys }) => keys)]);
  const returns = [...rows.filter(({ format }) => format === "bic-returns"), ...corrected];
  await settleReturns(
    work,
    returns.flatMap((row) => ("belongsTo" in row && row.belongsTo) || []),
  );
  for (const [fileId, own] of groupBy(fresh, ({ file }) => file.id)) await applyPriceLists(work, fileId, own);

  const generations = fresh.flatMap(({ data, file, entry: { source, destination }, test }) => {
    if (!("origin" in data) || !data.origin?.generation) return [];
    const { sender, receiver, generation } = data.origin;
    return [{ source, destination, sender, receiver, kind: data.kind, test, generation, fileId: file.id }];
  });
  await noteGenerations(db, generations);
}
