import type { Database } from "@/lib/platform/context";
import { FEW_ROWS, tellingDigits } from "@/lib/platform/database/by-digits";
import { Prisma } from "@/lib/platform/generated/client";
import type { Kind } from "./kinds";
import { allOf, type Scope } from "./scope";
import { kindMark, type Needle } from "./words";

const { sql } = Prisma;

/** For each result that is wanted, how many of a kind's newest rows are looked through: first, and then if need be. */
const [LOOKED_THROUGH, LOOKED_FURTHER] = [50, 750];

/** A thing, and its place in the order of results: newest first. */
export interface Place {
  at: Date;
  kind: Kind;
  key: bigint;
  part: number;
}

/** Whole identifiers are listed before parts. */
export type Tier = "whole" | "part";

const isWhole = ({ words }: Needle): Prisma.Sql => sql`words && ${words}::text[]`;

/** A word has only letters and digits, so none means anything to LIKE. */
function hasAnyOf(parts: string[]): Prisma.Sql {
  const patterns = parts.map((part) => sql`text LIKE ${`%${part}%`}`);
  return sql`(${Prisma.join(patterns, " OR ")})`;
}

/** A condition on a search row. */
export function matches(needle: Needle | undefined, tier: Tier): Prisma.Sql {
  if (!needle) return sql`true`;
  if (tier === "whole") return isWhole(needle);
  return sql`${hasAnyOf(needle.parts)} AND NOT ${isWhole(needle)}`;
}

/** `(at, kind, key, part) < after`, put so that the index of one kind's rows can start there. */
function beyond(after: Place | undefined, kind: Prisma.Sql): Prisma.Sql {
  if (!after) return sql`true`;
  const its = sql`${after.kind}::text::search_kind`;
  const key = sql`CASE WHEN ${kind} = ${its} THEN ${after.key}::bigint WHEN ${kind} < ${its} THEN 9e18::bigint ELSE -1 END`;
  return sql`(r.at, r.key, r.part) < (${after.at}::timestamptz, ${key}, ${after.part}::int)`;
}

export interface Wanted {
  scope: Scope;
  needle: Needle | undefined;
  tier: Tier;
  after: Place | undefined;
  count: number;
}

/** The first of some rows, once for each thing. One that has the whole identifier in another row was listed already. */
function firstOf(rows: Prisma.Sql, { scope, needle, tier, count }: Wanted): Prisma.Sql {
  const order = sql`ORDER BY at DESC, kind DESC, key DESC, part DESC`;
  // OFFSET keeps this a look-up by key for each thing.
  const unlisted =
    tier === "part" &&
    sql`NOT EXISTS (SELECT FROM (SELECT * FROM search_row WHERE (key, kind, part) = (t.key, t.kind, t.part) OFFSET 0) AS r
        WHERE ${isWhole(needle!)} AND ${scope.conditions} OFFSET 0)`;
  return sql`SELECT * FROM (SELECT DISTINCT at, kind, key, part FROM ${rows} ${order} OFFSET 0) AS t
    WHERE ${allOf([unlisted])} ${order} LIMIT ${count}`;
}

/** Bounded work, which is all that a common term needs. */
function amongNewest(wanted: Wanted, kinds = wanted.scope.kinds, depth = LOOKED_THROUGH): Prisma.Sql {
  const { scope, needle, tier, after, count } = wanted;
  const rows = sql`
    (SELECT * FROM search_row r WHERE r.kind = k.kind AND ${scope.dates} AND ${beyond(after, sql`k.kind`)}
     ORDER BY at DESC, key DESC, part DESC LIMIT ${count * depth}) AS r
    WHERE ${matches(needle, tier)} AND ${scope.conditions}`;
  return sql`SELECT found.* FROM unnest(${kinds}::text[]::search_kind[]) AS k (kind), LATERAL (${firstOf(rows, wanted)}) AS found`;
}

/** Every match, from the index of words. The planner is not told of the limit, lest it walk the table in hope. */
function amongAll(wanted: Wanted, kinds: Kind[], rows = sql`search_row`): Prisma.Sql {
  const { scope, needle, tier, after } = wanted;
  return sql`
    WITH matched AS MATERIALIZED (
      SELECT at, kind, key, part FROM ${rows} r
      WHERE words && ${kinds.map(kindMark)}::text[] AND kind = ANY(${kinds}::text[]::search_kind[])
        AND ${matches(needle, tier)} AND ${scope.dates} AND ${scope.conditions} AND ${beyond(after, sql`r.kind`)}
    ) ${firstOf(sql`matched`, wanted)}`;
}

/** Ranks are those of the database's `search_kind`. */
type Ranked = Place & { rank: number };

function run(db: Database, query: Prisma.Sql): Promise<Ranked[]> {
  return db.$queryRaw`
    SELECT at, kind::text, key, part, array_position(enum_range(kind), kind) AS rank FROM (${query}) AS places`;
}

/** The rows that have the telling digits of the parts that are looked for, if those are few. */
async function rowsNear(db: Database, { needle, tier }: Wanted): Promise<Prisma.Sql | undefined> {
  const ends = tier === "part" ? needle!.parts.map((part) => tellingDigits(part) ?? part) : [];
  if (ends.every((end) => needle!.parts.includes(end))) return undefined;
  const rows = sql`(SELECT * FROM search_row WHERE ${hasAnyOf([...new Set(ends)])} OFFSET 0)`;
  const more = await db.$queryRaw<unknown[]>`
    WITH near AS MATERIALIZED (SELECT key FROM ${rows} AS r) SELECT key FROM near OFFSET ${FEW_ROWS} LIMIT 1`;
  return more.length === 0 ? rows : undefined;
}

function newestFirst(a: Ranked, b: Ranked): number {
  return b.at.getTime() - a.at.getTime() || b.rank - a.rank || Number(b.key - a.key) || b.part - a.part;
}

/**
 * For each kind a term is common, and its newest rows fill the page; or frequent enough that some more rows will; or
 * rare, and the index has few to sort.
 */
export async function findPlaces(db: Database, wanted: Wanted): Promise<Place[]> {
  const { scope, count } = wanted;
  let found: Ranked[] = [];
  async function look(kinds: Kind[], among: (wanted: Wanted, kinds: Kind[]) => Prisma.Sql): Promise<void> {
    if (kinds.length === 0) return;
    // Once there is a pageful, nothing older than its last can be on the page.
    const oldest = found[count - 1]?.at;
    const dates = allOf([scope.dates, oldest && sql`r.at >= ${oldest}::timestamptz`]);
    const places = await run(db, among({ ...wanted, scope: { ...scope, dates } }, kinds));
    found = [...found.filter(({ kind }) => !kinds.includes(kind)), ...places].sort(newestFirst);
  }
  const numberOf = (kind: Kind): number => found.filter((place) => place.kind === kind).length;
  const short = (): Kind[] => scope.kinds.filter((kind) => numberOf(kind) < count);

  await look(scope.kinds, amongNewest);
  const frequent = short().filter((kind) => numberOf(kind) * LOOKED_FURTHER > count * LOOKED_THROUGH);
  await look(frequent, (narrowed, kinds) => amongNewest(narrowed, kinds, LOOKED_FURTHER));
  const rows = short().length > 0 ? await rowsNear(db, wanted) : undefined;
  await look(short(), (narrowed, kinds) => amongAll(narrowed, kinds, rows));
  return found.slice(0, count);
}
