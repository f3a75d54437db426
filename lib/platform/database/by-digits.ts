import type { Database } from "../context";
import { Prisma } from "../generated/client";

const { sql, raw } = Prisma;

/** With more rows than this, the digits tell too little to be worth going by. */
export const FEW_ROWS = 2000;

/**
 * The end of a text's longest number, if it has one. A trigram index reads every row's entry for a prefix that they
 * all share, such as `orders-` or an area code, so it is far quicker to ask it for these digits alone.
 */
export function tellingDigits(text: string): string | undefined {
  return text
    .match(/\d{4,}/g)
    ?.reduce((longest, run) => (run.length >= longest.length ? run : longest))
    .slice(-6);
}

interface Column {
  table: string;
  key: string;
  name: string;
}

/** The keys of the rows whose column is ILIKE a pattern, or undefined if its digits do not narrow them to a few. */
export async function keysLike(db: Database, column: Column, pattern: string): Promise<number[] | undefined> {
  const digits = tellingDigits(pattern);
  if (!digits) return undefined;
  const [table, key, name] = [raw(column.table), raw(column.key), raw(column.name)];
  const rows = await db.$queryRaw<{ key: number; fits: boolean }[]>(sql`
    WITH near AS MATERIALIZED (SELECT ${key} AS key, ${name} AS text FROM ${table} WHERE ${name} LIKE ${`%${digits}%`})
    SELECT key, text ILIKE ${pattern} AS fits FROM near LIMIT ${FEW_ROWS + 1}`);
  return rows.length > FEW_ROWS ? undefined : rows.flatMap((row) => (row.fits ? row.key : []));
}
