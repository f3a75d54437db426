import type { PriceLine, PriceList } from "@/lib/formats";
import type { Database, Work } from "@/lib/platform/context";
import { upsertRows } from "@/lib/platform/database/insert-rows";
import type { CatalogueItem } from "@/lib/platform/generated/client";
import { groupBy } from "@/lib/platform/group-by";
import type { Arrived } from "../follow/save-documents";
import { codeKey, pairKey, productCode } from "../keys";
import { mergeLines, withDatedPrices } from "./prices";
import { searchColumns } from "./search-words";

type Item = Omit<CatalogueItem, "id" | "data"> & { data: PriceLine };

interface Edition {
  catalogue: string;
  fileId: number;
  position: number;
  supplierId: number;
  replacement: boolean;
  rank: string;
}

/**
 * These catalogues' replacement files, and this file's own lists, each with its place in the supplier's sequence.
 * A retransmission keeps the date of its original, so that it cannot undo a later file.
 */
function loadEditions(db: Database, catalogues: string[], fileId: number): Promise<Edition[]> {
  return db.$queryRaw`
    WITH lists AS (
      SELECT belongs_to, file_id, position, supplier, (data->>'replacement')::boolean AS replacement,
        coalesce(data#>>'{origin,fileDate}', received_at::date::text) AS day,
        lpad(coalesce(data#>>'{origin,generation}', ''), 4, '0') AS generation,
        lpad(coalesce(data#>>'{origin,version}', '1'), 4, '0') AS version
      FROM trade_document WHERE belongs_to = ANY(${catalogues}::text[])
    )
    SELECT belongs_to AS catalogue, file_id AS "fileId", position, replacement,
      (SELECT id FROM mailbox WHERE code = supplier) AS "supplierId",
      concat_ws(' ', coalesce((SELECT max(day) FROM lists first WHERE first.belongs_to = lists.belongs_to
        AND first.generation = lists.generation AND first.version = '0001' AND lists.version > '0001'), day),
        generation, version, lpad(file_id::text, 10, '0')) AS rank
    FROM lists WHERE replacement OR file_id = ${fileId}`;
}

/** Brings the catalogues up to date with a file's price lists, to the same end in whatever order files are followed. */
export async function applyPriceLists({ db }: Work, fileId: number, arrived: Arrived[]): Promise<void> {
  const lists = arrived.filter((each): each is Arrived<PriceList> => each.data.kind === "price-list");
  if (lists.length === 0) return;
  const catalogues = [...new Set(lists.map(pairKey))];
  const editions = await loadEditions(db, catalogues, fileId);
  const own = new Map(editions.filter((each) => each.fileId === fileId).map((each) => [each.position, each]));
  const replacements = groupBy(
    editions.filter(({ replacement }) => replacement),
    ({ catalogue }) => catalogue,
  );
  const floors = new Map(
    [...replacements].map(([name, all]) => [
      name,
      all
        .map(({ rank }) => rank)
        .sort()
        .at(-1)!,
    ]),
  );
  if (lists.some(({ data }) => data.replacement)) {
    await db.$executeRaw`
      DELETE FROM catalogue_item USING unnest(${[...floors.keys()]}::text[], ${[...floors.values()]}::text[]) AS floor (name, rank)
      WHERE catalogue = floor.name AND catalogue_item.rank < floor.rank COLLATE "C"`;
  }

  const keyOf = ({ product }: PriceLine): string => codeKey(productCode(product));
  const known = await db.$queryRaw<Pick<Item, "catalogue" | "productKey" | "data" | "rank" | "fileId">[]>`
    SELECT catalogue, product_key AS "productKey", data, rank, file_id AS "fileId" FROM catalogue_item
    WHERE catalogue = ANY(${catalogues}::text[]) AND product_key = ANY(${lists.flatMap(({ data }) => data.lines.map(keyOf))}::text[])`;
  const stored = new Map(known.map((item) => [`${item.catalogue} ${item.productKey}`, item]));
  const changed = new Map<string, Item>();
  for (const { data: list, position, buyer, test } of lists) {
    const { catalogue, supplierId, rank } = own.get(position)!;
    if (rank < (floors.get(catalogue) ?? "")) continue;
    for (const line of list.lines.filter(keyOf)) {
      const productKey = keyOf(line);
      const name = `${catalogue} ${productKey}`;
      const given = { data: withDatedPrices(line, list.currency), rank, fileId };
      const had = changed.get(name) ?? stored.get(name);
      const [earlier, later] = had && had.rank > rank ? [given, had] : [had, given];
      const data = earlier ? mergeLines(earlier.data, later.data) : later.data;
      const latest = { rank: later.rank, fileId: later.fileId, withdrawn: data.change === "delete" };
      changed.set(name, { catalogue, productKey, supplierId, buyer, test, data, ...searchColumns(data), ...latest });
    }
  }
  await upsertRows(db, "CatalogueItem", ["catalogue", "productKey"], [...changed.values()] as never);
}
