import type { z } from "zod";
import { requirePermission } from "@/lib/platform/access/roles";
import type { Context, Database } from "@/lib/platform/context";
import { sqlState } from "@/lib/platform/database/faults";
import { transactQuietly } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { groupBy } from "@/lib/platform/group-by";
import { type Page, pageBy } from "@/lib/platform/paging";
import { DESCRIBE, type Description } from "./describe";
import { findPlaces, matches, type Place, type Tier, type Wanted } from "./find-places";
import { isIndexing } from "./index-backlog";
import type { Kind } from "./kinds";
import { searchRequest } from "./schemas";
import { type Scope, scopeOf } from "./scope";
import { findMatches, type Match, type Needle, readNeedle, type Term } from "./words";

const MATCHES_SHOWN = 3;
const CANCELLED = "57014";

/** `id` is the thing's own number. A document has its file's, and starts at `segment`. */
export interface SearchResult extends Description {
  kind: Kind;
  fileId: number | null;
  segment: number | null;
  at: Date;
  mailboxes: string[];
  /** Why it was found. */
  matches: Match[];
  /** What was typed is the whole of an identifier. */
  whole: boolean;
}

export interface SearchPage extends Page<SearchResult> {
  /** Some things are not yet in the index. */
  indexing: boolean;
}

type Found = Place & { tier: Tier };

const writeCursor = ({ tier, at, kind, key, part }: Found): string => [tier, at.getTime(), kind, key, part].join("_");

function readCursor(cursor: string): Found {
  const [tier, at, kind, key, part] = cursor.split("_") as [Tier, string, Kind, string, string];
  return { tier, at: new Date(Number(at)), kind, key: BigInt(key), part: Number(part) };
}

/** A busy mailbox is named in thousands of events, which would bury the things themselves, so events come last. */
async function findInTiers(db: Database, wanted: Omit<Wanted, "tier" | "after">, after?: Found): Promise<Found[]> {
  const { scope, needle } = wanted;
  const tiers: Tier[] = needle?.parts.length ? ["whole", "part"] : ["whole"];
  const groups = [...groupBy(scope.kinds, (kind) => !!needle && kind === "event")].sort(([a], [b]) => +a - +b);
  const stages = groups.flatMap(([, kinds]) => tiers.map((tier) => ({ tier, scope: { ...scope, kinds } })));
  const resumed = stages.find((stage) => stage.tier === after?.tier && stage.scope.kinds.includes(after.kind));
  const found: Found[] = [];
  for (const stage of after ? stages.slice(resumed ? stages.indexOf(resumed) : stages.length) : stages) {
    const count = wanted.count - found.length;
    if (count === 0) break;
    const places = await findPlaces(db, { ...wanted, ...stage, count, after: stage === resumed ? after : undefined });
    found.push(...places.map((place) => ({ ...place, tier: stage.tier })));
  }
  return found;
}

interface MatchedRow {
  fileId: number | null;
  title: string | null;
  mailboxes: string[];
  terms: Term[];
}

/** For each thing, in order, a row that matched. */
function loadRows(db: Database, found: Found[], scope: Scope, needle?: Needle): Promise<MatchedRow[]> {
  const places = found.map(({ kind, key, part, tier }, place) => ({ kind, key: String(key), part, tier, place }));
  const inPart = matches(needle, needle?.parts.length ? "part" : "whole");
  return db.$queryRaw`
    SELECT file_id AS "fileId", title, mailboxes, terms
    FROM json_to_recordset(${JSON.stringify(places)}::json) AS f (kind search_kind, key bigint, part int, tier text, place int)
    LEFT JOIN LATERAL (
      SELECT * FROM search_row r WHERE (key, kind, part) = (f.key, f.kind, f.part) AND ${scope.conditions}
        AND CASE tier WHEN 'whole' THEN ${matches(needle, "whole")} ELSE ${inPart} END
      ORDER BY piece LIMIT 1
    ) AS matched ON true ORDER BY place`;
}

async function explain(db: Database, found: Found[], scope: Scope, needle?: Needle): Promise<SearchResult[]> {
  const rows = await loadRows(db, found, scope, needle);
  const described = new Map<string, Description>();
  for (const [kind, some] of groupBy(found, (each) => each.kind)) {
    const ids = some.map(({ key }) => Number(key));
    for (const each of await DESCRIBE[kind](db, ids, scope.own)) described.set(`${kind} ${each.id}`, each);
  }
  return found.flatMap(({ kind, key, part, at, tier }, place) => {
    const [description, { fileId, title, mailboxes, terms }] = [described.get(`${kind} ${key}`), rows[place]!];
    // It has gone since it was indexed.
    if (!description || !terms) return [];
    return {
      kind,
      ...description,
      title: title ?? description.title,
      fileId,
      segment: kind === "document" ? part : null,
      at,
      mailboxes: mailboxes.filter((code) => scope.own?.codes.includes(code) ?? true),
      matches: needle ? findMatches(terms, needle).slice(0, MATCHES_SHOWN) : [],
      whole: tier === "whole",
    };
  });
}

/** Things that have the whole identifier, newest first, and then those that have it as a part. */
export async function search(ctx: Context, input: z.input<typeof searchRequest>): Promise<SearchPage> {
  requirePermission(ctx, "search.use");
  const { after, limit, ...filter } = parseInput(searchRequest, input);
  const needle = filter.q ? readNeedle(filter.q) : undefined;
  const scope = await scopeOf(ctx, filter);
  return transactQuietly(ctx, async ({ db }) => {
    // Compiling or sharing out a query takes longer than any of these should.
    await db.$executeRaw`SELECT set_config('jit', 'off', true), set_config('max_parallel_workers_per_gather', '0', true),
      set_config('statement_timeout', '20s', true)`;
    const indexing = await isIndexing(db);
    const found = await findInTiers(db, { scope, needle, count: limit + 1 }, after ? readCursor(after) : undefined);
    const { items, next } = pageBy(found, limit, writeCursor);
    return { items: await explain(db, items, scope, needle), next, indexing };
  }).catch((error: unknown) => {
    if (sqlState(error) !== CANCELLED) throw error;
    throw new Refusal("unavailable", "That search took too long. Type more of it, or narrow it by kind or date.");
  });
}
