import type { Database, Work } from "@/lib/platform/context";
import type { SearchKind } from "@/lib/platform/generated/client";
import { groupBy } from "@/lib/platform/group-by";
import { enqueue } from "@/lib/platform/jobs/job";

export const INDEX_JOB = "index-backlog";

/** About how many things are indexed in one transaction. */
const BATCH = 400;

export function requestIndexing(work: Work): Promise<void> {
  return enqueue(work, INDEX_JOB, {}, { key: INDEX_JOB, queue: INDEX_JOB });
}

/** For things that have changed. Triggers add those that are new. */
export async function addToBacklog(work: Work, kind: SearchKind, keys: number[]): Promise<void> {
  await work.db.$executeRaw`
    INSERT INTO search_backlog (kind, keys)
    SELECT ${kind}::text::search_kind, array_agg(key) FROM unnest(${keys}::bigint[]) AS key GROUP BY key / 100`;
  await requestIndexing(work);
}

/** Takes the newest, so that what has just come never waits behind a catch-up. */
export async function takeFromBacklog(db: Database): Promise<Map<SearchKind, number[]>> {
  const rows = await db.$queryRaw<{ kind: SearchKind; keys: bigint[] }[]>`
    DELETE FROM search_backlog WHERE id = ANY(ARRAY(
      SELECT id FROM (
        SELECT id, sum(cardinality(keys)) OVER (ORDER BY id DESC) - cardinality(keys) AS ahead
        FROM (SELECT id, keys FROM search_backlog ORDER BY id DESC LIMIT ${BATCH}) AS newest
      ) AS counted WHERE ahead < ${BATCH}))
    RETURNING kind::text, keys`;
  const kinds = [...groupBy(rows, ({ kind }) => kind)];
  return new Map(kinds.map(([kind, some]) => [kind, [...new Set(some.flatMap(({ keys }) => keys.map(Number)))]]));
}
