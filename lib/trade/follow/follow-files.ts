import type { Profile } from "@/lib/formats";
import type { ProfileUsed } from "@/lib/mail/checks/choose-profiles";
import { CHECKED_AT_ONCE, chooseForStored } from "@/lib/mail/checks/run-check";
import { readContent } from "@/lib/mail/store/read-content";
import { loadProfiles } from "@/lib/partners/profiles/read-profiles";
import type { Context, Database, Work } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { enqueue, type Job } from "@/lib/platform/jobs/job";
import { looksBack } from "./links";
import { type Found, MESSAGE_TYPES, readFile, RECORD_FORMATS } from "./read-file";
import { type Delivered, type Reading, saveDocuments } from "./save-documents";

const FOLLOW_JOB = "follow-file";

interface TradeFile extends Delivered {
  contentId: string;
  format: string;
  filename: string;
  size: number;
  /** Null while a large file waits for its check. */
  profiles: (ProfileUsed | null)[] | null;
}

/** Those of these files, or of these entries' files, that hold trade documents and have been delivered. */
async function findFiles(
  db: Database,
  { ids = [], entries = [] }: { ids?: number[]; entries?: number[] },
): Promise<TradeFile[]> {
  const files = await db.$queryRaw<TradeFile[]>`
    SELECT id, content_id::text AS "contentId", format, filename, size::float8 AS size, sha256, corrects,
      (SELECT profiles FROM file_check WHERE file_id = file.id) AS profiles,
      (SELECT json_agg(json_build_object('interchange', interchange, 'source', source, 'destination', destination,
          'test', test, 'createdAt', created_at))
        FROM entry WHERE file_id = file.id AND about IS NULL AND reload_of IS NULL) AS entries
    FROM file
    WHERE id = ANY(${ids}::int[] || ARRAY(SELECT file_id FROM entry WHERE number = ANY(${entries}::int[]) AND reload_of IS NULL))
      AND purged_at IS NULL AND (message_types && ${MESSAGE_TYPES}::text[] OR format = ANY(${RECORD_FORMATS}::text[]))
    ORDER BY id`;
  return files.filter((file) => file.entries !== null);
}

async function profilesOf(db: Database, { id, profiles, size }: TradeFile): Promise<(Profile | undefined)[]> {
  if (!profiles) return size > CHECKED_AT_ONCE ? (await chooseForStored(db, id)).map((choice) => choice?.profile) : [];
  const ids = profiles.map((used) => used?.id ?? "");
  const loaded = await loadProfiles(db, ids);
  return ids.map((each) => loaded.get(each));
}

async function* documentsOf(ctx: Context, file: TradeFile): AsyncGenerator<Found[]> {
  const bytes = readContent(ctx, file.contentId, { start: 0, end: file.size });
  const profiles = await profilesOf(ctx.db, file);
  yield* readFile({ ...file, bytes, profileFor: (at) => profiles[at] });
}

/** Small files share a transaction, up to the size of the largest small file. */
async function follow(ctx: Context, files: TradeFile[]): Promise<void> {
  let [readings, size] = [[] as Reading[], 0];
  async function save(): Promise<void> {
    if (readings.length > 0) await transact(ctx, (work) => saveDocuments(work, readings));
    [readings, size] = [[], 0];
  }
  for (const file of files) {
    for await (const found of documentsOf(ctx, file)) {
      if (found.some(looksBack)) await save();
      readings.push({ file, found });
      if ((size += file.size) >= CHECKED_AT_ONCE) await save();
    }
  }
  await save();
}

/**
 * Large files share one queue, so that they never take all the workers. If the small ones fail together, each gets a
 * job of its own, so that one at fault does not hold up the rest.
 */
export async function followFiles(ctx: Context, which: { ids?: number[]; entries?: number[] }): Promise<void> {
  const files = await findFiles(ctx.db, which);
  const later = (some: TradeFile[], queue?: string): Promise<unknown> =>
    transact(ctx, (work) => Promise.all(some.map(({ id }) => enqueue(work, FOLLOW_JOB, { fileId: id }, { queue }))));
  const small = files.filter(({ size }) => size <= CHECKED_AT_ONCE);
  await follow(ctx, small).catch((err: unknown) => {
    ctx.log.warn({ err, fileIds: small.map(({ id }) => id) }, "Could not follow some files, which will be tried again");
    return later(small);
  });
  const large = files.filter(({ size }) => size > CHECKED_AT_ONCE);
  if (large.length > 0) await later(large, FOLLOW_JOB);
}

/** An `ArrivalHandler`. A reload brings nothing new, so it is passed over. */
export function followEntries(ctx: Context, entries: number[]): Promise<void> {
  return followFiles(ctx, { entries });
}

/** For a file that the desk has just sent, so that its order changes in the same transaction. */
export async function followPosted(work: Work, fileId: number, bytes: Uint8Array, profile?: Profile): Promise<void> {
  for (const file of await findFiles(work.db, { ids: [fileId] })) {
    const batches = readFile({ ...file, bytes: [bytes], profileFor: () => profile });
    for await (const found of batches) await saveDocuments(work, [{ file, found }]);
  }
}

export const followFileJob: Job<{ fileId: number }> = {
  name: FOLLOW_JOB,
  run: async (ctx, { fileId }) => follow(ctx, await findFiles(ctx.db, { ids: [fileId] })),
};
