import type { Profile } from "@/lib/formats";
import type { ProfileUsed } from "@/lib/mail/checks/choose-profiles";
import { CHECKED_AT_ONCE, chooseForStored } from "@/lib/mail/checks/run-check";
import { readContent } from "@/lib/mail/store/read-content";
import { loadProfiles } from "@/lib/partners/profiles/read-profiles";
import type { Context, Database, Work } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { enqueue, type Job } from "@/lib/platform/jobs/job";
import { MESSAGE_TYPES, readFile, RECORD_FORMATS } from "./read-file";
import { type Delivered, saveDocuments } from "./save-documents";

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

async function follow(ctx: Context, file: TradeFile): Promise<void> {
  const bytes = readContent(ctx, file.contentId, { start: 0, end: file.size });
  const profiles = await profilesOf(ctx.db, file);
  for await (const found of readFile({ ...file, bytes, profileFor: (at) => profiles[at] })) {
    await transact(ctx, (work) => saveDocuments(work, file, found));
  }
}

/**
 * Large files share one queue, so that they never take all the workers. A file that fails gets a job of its own,
 * and does not hold up the rest.
 */
export async function followFiles(ctx: Context, which: { ids?: number[]; entries?: number[] }): Promise<void> {
  for (const file of await findFiles(ctx.db, which)) {
    const later = (queue?: string): Promise<void> =>
      transact(ctx, (work) => enqueue(work, FOLLOW_JOB, { fileId: file.id }, { queue }));
    if (file.size > CHECKED_AT_ONCE) await later(FOLLOW_JOB);
    else {
      await follow(ctx, file).catch((err: unknown) => {
        ctx.log.warn({ err, fileId: file.id }, "Could not follow a file, which will be tried again");
        return later();
      });
    }
  }
}

/** An `ArrivalHandler`. A reload brings nothing new, so it is passed over. */
export function followEntries(ctx: Context, entries: number[]): Promise<void> {
  return followFiles(ctx, { entries });
}

/** For a file that the desk has just sent, so that its order changes in the same transaction. */
export async function followPosted(work: Work, fileId: number, bytes: Uint8Array, profile?: Profile): Promise<void> {
  for (const file of await findFiles(work.db, { ids: [fileId] })) {
    const batches = readFile({ ...file, bytes: [bytes], profileFor: () => profile });
    for await (const found of batches) await saveDocuments(work, file, found);
  }
}

export const followFileJob: Job<{ fileId: number }> = {
  name: FOLLOW_JOB,
  async run(ctx, { fileId }) {
    for (const file of await findFiles(ctx.db, { ids: [fileId] })) await follow(ctx, file);
  },
};
