import { NEEDING_A_PERSON, WITHOUT_HANDSHAKE } from "@/lib/cps/files/states";
import { dropMessages } from "@/lib/mail/as2/save-message";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { counted, formatSize } from "@/lib/platform/words";
import { addToBacklog } from "../search/backlog";
import { enqueuePurge, type PurgeRun, readRetention } from "./archive";
import { ARCHIVE_TURN, findCover } from "./legal-holds";

const BATCH = 200;

interface Due {
  id: number;
  receivedAt: Date;
}

/** Locked, so that nothing comes to need one between the asking and the purge. Any that is busy waits for the next. */
function lockDue(db: Database, cutOff: Date, { after }: PurgeRun): Promise<Due[]> {
  return db.$queryRaw`
    SELECT id, received_at AS "receivedAt" FROM file
    WHERE purged_at IS NULL AND received_at < ${cutOff}
      AND (received_at, id) > (${after?.receivedAt ?? "-infinity"}::text::timestamptz, ${after?.id ?? 0}::int)
    ORDER BY purged_at, received_at, id LIMIT ${BATCH} FOR UPDATE SKIP LOCKED`;
}

/** Files that someone has yet to pick up, route, check, move or answer. */
async function findInUse(db: Database, ids: number[]): Promise<number[]> {
  const unfinished = [...NEEDING_A_PERSON, ...WITHOUT_HANDSHAKE];
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT file_id AS id FROM entry WHERE file_id = ANY(${ids}::int[]) AND completed_at IS NULL
    UNION SELECT file_id FROM hold WHERE file_id = ANY(${ids}::int[]) AND state = 'open'
    UNION SELECT file_id FROM cps_file WHERE file_id = ANY(${ids}::int[]) AND state::text = ANY(${unfinished}::text[])
    UNION SELECT file_id FROM transfer WHERE file_id = ANY(${ids}::int[]) AND state IN ('queued', 'running', 'awaiting')
    UNION SELECT id FROM file WHERE id = ANY(${ids}::int[]) AND check_pending`;
  return rows.map(({ id }) => id);
}

/** The bytes go, with their AS2 messages and what quotes them. Each file's row stays, so whatever names the file still leads somewhere. */
async function purge(work: Work, ids: number[], years: number): Promise<void> {
  const { db } = work;
  const files = await db.file.updateManyAndReturn({
    where: { id: { in: ids } },
    data: { purgedAt: work.now, bookmarks: [] },
  });
  const where = { fileId: { in: ids } };
  await db.chunk.deleteMany({ where: { contentId: { in: files.map(({ contentId }) => contentId) } } });
  await dropMessages(work, where);
  await db.finding.deleteMany({ where });
  await db.correction.updateMany({ where, data: { changes: [] } });
  await addToBacklog(work, "file", ids);
  const events = files.map(({ id, filename, sha256, ...file }) => {
    const size = Number(file.size);
    const summary = `Purged file ${id} (${formatSize(size)}), as the archive keeps files for ${counted(years, "year")}`;
    return { action: "archive.purged", subject: `file:${id}`, fileId: id, summary, before: { filename, size, sha256 } };
  });
  await record(work, events);
}

/** Purges one batch of the files that are past their time, and leaves the next batch to the next run. */
export async function purgeArchive(ctx: Context, run: PurgeRun = {}): Promise<void> {
  await transact(ctx, async (work) => {
    const { db } = work;
    await takeTurn(work, ARCHIVE_TURN);
    const { years, cutOff } = await readRetention(db, work.now);
    const due = await lockDue(db, cutOff, run);
    const ids = due.map(({ id }) => id);
    const kept = new Set([...(await findInUse(db, ids)), ...(await findCover(db, ids)).flatMap((each) => each.kept)]);
    const going = ids.filter((id) => !kept.has(id));
    if (going.length > 0) await purge(work, going, years);
    const last = due[BATCH - 1];
    if (last) await enqueuePurge(work, { after: { id: last.id, receivedAt: last.receivedAt.toISOString() } });
  });
}
