import type { Database } from "@/lib/platform/context";
import { Prisma } from "@/lib/platform/generated/client";
import type { Kind } from "./kinds";
import { allOf, type Scope } from "./scope";
import { kindMark, type Needle } from "./words";

const { sql } = Prisma;

/** For each result that is wanted, how many of a kind's newest rows are looked through first. */
const LOOKED_THROUGH = 50;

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

/** A condition on a search row. A word has only letters and digits, so none means anything to LIKE. */
export function matches(needle: Needle | undefined, tier: Tier): Prisma.Sql {
  if (!needle) return sql`true`;
  if (tier === "whole") return isWhole(needle);
  const patterns = needle.parts.map((part) => sql`text LIKE ${`%${part}%`}`);
  return sql`(${Prisma.join(patterns, " OR ")}) AND NOT ${isWhole(needle)}`;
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
export function amongNewest(wanted: Wanted): Prisma.Sql {
  const { scope, needle, tier, after, count } = wanted;
  const rows = sql`
    (SELECT * FROM search_row r WHERE r.kind = k.kind AND ${scope.dates} AND ${beyond(after, sql`k.kind`)}
     ORDER BY at DESC, key DESC, part DESC LIMIT ${count * LOOKED_THROUGH}) AS r
    WHERE ${matches(needle, tier)} AND ${scope.conditions}`;
  return sql`SELECT found.* FROM unnest(${scope.kinds}::text[]::search_kind[]) AS k (kind), LATERAL (${firstOf(rows, wanted)}) AS found`;
}

/** Every match, from the index of words. The planner is not told of the limit, lest it walk the table in hope. */
export function amongAll(wanted: Wanted, kinds: Kind[]): Prisma.Sql {
  const { scope, needle, tier, after } = wanted;
  return sql`
    WITH matched AS MATERIALIZED (
      SELECT at, kind, key, part FROM search_row r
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

/** A term is common or rare for each kind: its newest rows fill the page, or else the index has few to sort. */
export async function findPlaces(db: Database, wanted: Wanted): Promise<Place[]> {
  const newest = await run(db, amongNewest(wanted));
  const rare = wanted.scope.kinds.filter((kind) => newest.filter((place) => place.kind === kind).length < wanted.count);
  const rest = rare.length > 0 ? await run(db, amongAll(wanted, rare)) : [];
  return [...newest.filter(({ kind }) => !rare.includes(kind)), ...rest]
    .sort((a, b) => b.at.getTime() - a.at.getTime() || b.rank - a.rank || Number(b.key - a.key) || b.part - a.part)
    .slice(0, wanted.count);
}
