import type { Context, Database, Work } from "@/lib/platform/context";
import { takeTurn, transactQuietly } from "@/lib/platform/database/transact";
import type { SearchKind } from "@/lib/platform/generated/client";
import { INDEX_JOB, requestIndexing, takeFromBacklog } from "./backlog";
import { indexCarriage, indexFiles, LARGE_FILE_JOB } from "./index-files";
import { updateReach } from "./reach";
import { forget, saveThings, type Thing } from "./rows";
import { cpsOrderThings, entryThings, eventThings, orderThings, partnerOf, partnerThings } from "./sources";

/** One run does no more, so that a long catch-up lets the worker stop. */
const BATCHES_IN_RUN = 10;

async function indexBatch(ctx: Context, work: Work): Promise<void> {
  const { db } = work;
  await takeTurn(work, INDEX_JOB);
  const taken = await takeFromBacklog(db);
  const keysOf = (kind: SearchKind): number[] => taken.get(kind) ?? [];
  async function replace(kind: SearchKind, keys: number[], load: (db: Database, keys: number[]) => Promise<Thing[]>) {
    if (keys.length === 0) return;
    await forget(db, [kind], keys);
    await saveThings(db, await load(db, keys));
  }

  const fileIds = keysOf("file");
  await indexFiles(ctx, work, fileIds);
  const entries = await db.entry.findMany({
    where: { OR: [{ number: { in: keysOf("entry") } }, { fileId: { in: fileIds } }] },
    select: { number: true, fileId: true },
  });
  const numbers = entries.map(({ number }) => number);
  await replace("entry", numbers, entryThings);
  const older = entries.flatMap(({ fileId }) => (fileId && !fileIds.includes(fileId) ? fileId : []));
  await updateReach(db, [...new Set(older)]);

  const events = await db.event.findMany({ where: { id: { in: keysOf("event") } } });
  await replace("event", keysOf("event"), () => eventThings(db, events));
  const carried = events.flatMap(({ subject, fileId }) => (fileId && /^(transfer|as2):/.test(subject) ? fileId : []));
  await indexCarriage(db, [...fileIds, ...carried]);
  await replace("partner", [...keysOf("partner"), ...events.flatMap((event) => partnerOf(event) ?? [])], partnerThings);
  await replace("cpsOrder", keysOf("cpsOrder"), cpsOrderThings);
  await replace("order", keysOf("order"), orderThings);
}

/** Indexes what is waiting, a batch to a transaction, and leaves any more to its next run. */
export async function indexBacklog(ctx: Context): Promise<void> {
  for (let batch = 0; batch < BATCHES_IN_RUN; batch++) {
    if (!(await ctx.db.searchBacklog.findFirst({ select: { id: true }, orderBy: { id: "desc" } }))) return;
    await transactQuietly(ctx, (work) => indexBatch(ctx, work));
  }
  await transactQuietly(ctx, requestIndexing);
}

/** Whether anything is not yet in the index. */
export async function isIndexing(db: Database): Promise<boolean> {
  const [row] = await db.$queryRaw<{ busy: boolean }[]>`
    SELECT (SELECT max(id) FROM search_backlog) IS NOT NULL
      OR EXISTS (SELECT FROM graphile_worker.jobs WHERE queue_name = ${LARGE_FILE_JOB} AND last_error IS NULL) AS busy`;
  return row!.busy;
}
