import { CHECKED_AT_ONCE } from "@/lib/mail/checks/run-check";
import { readContent } from "@/lib/mail/store/read-content";
import type { Context, Database, Work } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { transactQuietly } from "@/lib/platform/database/transact";
import { groupBy } from "@/lib/platform/group-by";
import { enqueue } from "@/lib/platform/jobs/job";
import { addToBacklog } from "./backlog";
import { Reach } from "./reach";
import { type Lot, readTerms } from "./read-terms";
import {
  CARRIAGE_PIECE,
  CONTENT_PIECE,
  forget,
  type MaybeTerm,
  piecesFor,
  saveThings,
  type Thing,
  WHOLE_FILE,
} from "./rows";

export const LARGE_FILE_JOB = "index-file";

function loadFiles(db: Database, ids: number[]) {
  return db.file.findMany({ where: { id: { in: ids } }, omit: { bookmarks: true } });
}

type StoredFile = Awaited<ReturnType<typeof loadFiles>>[number];

async function* thingsOf(
  file: StoredFile,
  reach: Reach,
  lots: AsyncIterable<Lot> | Lot[],
  firstPiece: number,
): AsyncGenerator<Thing> {
  const shared = { key: file.id, fileId: file.id, at: file.receivedAt, person: file.sentBy };
  let piece = firstPiece;
  for await (const lot of lots) {
    const thing = { ...shared, ...lot, mailboxes: reach.of(file.id, lot.interchange) };
    yield lot.title ? { ...thing, kind: "document" } : { ...thing, kind: "file", piece };
    if (!lot.title) piece += piecesFor(lot.terms);
  }
}

/** A file that cannot be read is still found by its name, and keeps no other from being indexed. */
async function* contentOf(ctx: Context, file: StoredFile): AsyncGenerator<Lot> {
  const size = Number(file.size);
  const read = (length: number) => readContent(ctx, file.contentId, { start: 0, end: Math.min(size, length) });
  try {
    yield* readTerms({ ...file, size, read });
  } catch (err) {
    // If it was the database that went away, the job fails and is tried again.
    if (explain(err, ctx.log.child({ indexing: file.id })).code === "unavailable") throw err;
  }
}

async function loadEnvelopes(db: Database, ids: number[]): Promise<Map<number, Lot[]>> {
  const rows = await db.interchange.findMany({
    where: { fileId: { in: ids } },
    omit: { messages: true, secrets: true },
  });
  const lots = rows.map(({ fileId, position, control, sender, receiver, senderName, receiverName }) => {
    const terms: MaybeTerm[] = [
      ["control reference", control],
      ["sender", sender],
      ["receiver", receiver],
      ["sender’s name", senderName],
      ["receiver’s name", receiverName],
    ];
    return { fileId, interchange: position, terms };
  });
  return groupBy(lots, ({ fileId }) => fileId);
}

function aboutFile({ id, filename, sha256, name, reference }: StoredFile): Lot {
  const terms: MaybeTerm[] = [
    ["file number", id],
    ["file name", filename],
    ["SHA-256", sha256],
    ["name", name],
    ["reference", reference],
  ];
  return { interchange: WHOLE_FILE, terms };
}

/** Files and their documents. A large file's content is left to a job of its own, so that it delays no other. */
export async function indexFiles(ctx: Context, work: Work, ids: number[]): Promise<void> {
  if (ids.length === 0) return;
  const { db } = work;
  const [files, envelopes, reach] = await Promise.all([
    loadFiles(db, ids),
    loadEnvelopes(db, ids),
    Reach.load(db, ids),
  ]);
  async function* things(): AsyncGenerator<Thing> {
    for (const file of files) {
      yield* thingsOf(file, reach, [aboutFile(file), ...(envelopes.get(file.id) ?? [])], 0);
      if (file.purgedAt || file.format === "binary") continue;
      if (file.size <= CHECKED_AT_ONCE) yield* thingsOf(file, reach, contentOf(ctx, file), CONTENT_PIECE);
      else await enqueue(work, LARGE_FILE_JOB, { fileId: file.id }, { queue: LARGE_FILE_JOB });
    }
  }
  await forget(db, ["file", "document"], ids);
  await saveThings(db, things());
}

/** What transfers and AS2 messages have called these files. That can come long after the files did. */
export async function indexCarriage(db: Database, ids: number[]): Promise<void> {
  if (ids.length === 0) return;
  const lots = await db.$queryRaw<(Lot & { fileId: number })[]>`
    SELECT c.file_id AS "fileId", coalesce(e.interchange, ${WHOLE_FILE}::int) AS interchange, terms FROM (
      SELECT file_id, id, json_build_array(ARRAY['transfer number', id::text], ARRAY['name at the partner', name]) AS terms
        FROM transfer
      UNION ALL SELECT file_id, NULL, json_build_array(ARRAY['transfer number', transfer_id::text]) FROM pulled_file
      UNION ALL SELECT file_id, transfer_id, json_build_array(ARRAY['AS2 Message-ID', message_id]) FROM as2_message
    ) AS c LEFT JOIN transfer t USING (id) LEFT JOIN entry e ON e.number = t.entry_number
    WHERE c.file_id = ANY(${ids}::int[])`;
  if (lots.length === 0) return;
  const byFile = groupBy(lots, ({ fileId }) => fileId);
  const carried = [...byFile.keys()];
  const [files, reach] = await Promise.all([loadFiles(db, carried), Reach.load(db, carried)]);
  const piece = { gte: CARRIAGE_PIECE, lt: CONTENT_PIECE };
  await db.searchRow.deleteMany({ where: { key: { in: carried }, kind: "file", piece } });
  async function* things(): AsyncGenerator<Thing> {
    for (const file of files) yield* thingsOf(file, reach, byFile.get(file.id)!, CARRIAGE_PIECE);
  }
  await saveThings(db, things());
}

/** Each lot of rows is committed as it is written, so the start of a huge file is found while the rest is read. */
export async function indexLargeFile(ctx: Context, { fileId }: { fileId: number }): Promise<void> {
  const { db } = ctx;
  const [file] = await loadFiles(db, [fileId]);
  if (!file || file.purgedAt) return;
  await forget(db, ["document"], [fileId]);
  await db.searchRow.deleteMany({ where: { key: fileId, kind: "file", piece: { gte: CONTENT_PIECE } } });
  await saveThings(db, thingsOf(file, await Reach.load(db, [fileId]), contentOf(ctx, file), CONTENT_PIECE));
  // Its entries now gain its documents' numbers, and bring its mailboxes up to date.
  const entries = await db.entry.findMany({ where: { fileId }, select: { number: true } });
  const numbers = entries.map(({ number }) => number);
  await transactQuietly(ctx, (work) => addToBacklog(work, "entry", numbers));
}
