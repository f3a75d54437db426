import type { Acknowledgement } from "@/lib/formats";
import { record } from "@/lib/platform/audit/record";
import type { Work } from "@/lib/platform/context";
import type { Prisma } from "@/lib/platform/generated/client";
import { combine, keyBetween, type Standing, STANDING_WORDS, standingOfInterchange, statusOf } from "./standing";

const REASONS_KEPT = 20;

/** `sent` names the mailboxes of what is answered, not those of the answer. */
export function acknowledgementRow(
  fileId: number,
  sent: { source: string; destination: string },
  { segmentIndex, key, kind, control, status, reasons, messages }: Acknowledgement,
): Prisma.AcknowledgementCreateManyInput {
  const rejected = messages.filter((message) => message.status === "rejected");
  const named = messages.flatMap((message) =>
    (message.reasons.length === 0 && message.status === "rejected" ? ["Rejected"] : message.reasons).map(
      (reason) => `${message.type} ${message.reference}: ${reason}`,
    ),
  );
  return {
    ...{ fileId, segmentIndex, kind, control, status, own: false },
    key: keyBetween(sent.source, sent.destination, key),
    rejected: rejected.length,
    reasons: [...reasons, ...named].slice(0, REASONS_KEPT),
  };
}

/**
 * A corrected file keeps its control reference, so several files can share a key. An acknowledgement answers the
 * last of them that came before it or, if it overtook them all, the first.
 */
async function attach({ db }: Work, keys: string[]): Promise<void> {
  await db.$executeRaw`
    UPDATE acknowledgement AS ack SET about_file_id = (
      SELECT coalesce(max(sent.file_id) FILTER (WHERE sent.file_id < ack.file_id), min(sent.file_id))
      FROM sent_key AS sent WHERE sent.key = ack.key)
    WHERE NOT own AND key = ANY(${keys})`;
}

/** The standing of each interchange of each file, and under null that of the whole file. */
async function findStandings(
  { db }: Work,
  fileIds: number[],
): Promise<Map<number, Map<number | null, Standing | null>>> {
  const answers = await db.acknowledgement.findMany({
    where: { aboutFileId: { in: fileIds } },
    orderBy: [{ fileId: "asc" }, { segmentIndex: "asc" }],
  });
  // The latest holds, but a bare receipt never undoes a verdict that overtook it.
  const verdicts = answers.filter(({ status }) => status !== "received");
  const latest = new Map([...answers, ...verdicts].map((answer) => [`${answer.aboutFileId} ${answer.key}`, answer]));
  const files = new Map(fileIds.map((id) => [id, new Map<number, { kind: string; standing: Standing | null }[]>()]));
  for (const sent of await db.sentKey.findMany({ where: { fileId: { in: fileIds } } })) {
    const { fileId, interchange, key, kind, messages, awaited, fault } = sent;
    const [parts, answer] = [files.get(fileId)!, latest.get(`${fileId} ${key}`)];
    const unanswered = fault ? "failed" : awaited ? "awaiting" : null;
    if (!parts.has(interchange)) parts.set(interchange, []);
    parts.get(interchange)!.push({ kind, standing: answer ? statusOf(answer, messages) : unanswered });
  }
  return new Map(
    [...files].map(([id, parts]) => {
      const standings = new Map<number | null, Standing | null>(
        [...parts].map(([at, each]) => [at, standingOfInterchange(each)]),
      );
      return [id, standings.set(null, combine([...standings.values()]))];
    }),
  );
}

async function settleFiles(work: Work, fileIds: number[]): Promise<void> {
  const { db } = work;
  const standings = await findStandings(work, fileIds);
  const select = { number: true, fileId: true, interchange: true, acknowledgement: true, about: true, reloadOf: true };
  const entries = await db.entry.findMany({ where: { fileId: { in: fileIds } }, select, orderBy: { number: "asc" } });
  const changed = entries.flatMap((entry) => {
    const standing = standings.get(entry.fileId!)!.get(entry.interchange) ?? null;
    return standing === entry.acknowledgement ? [] : [{ ...entry, standing }];
  });
  for (const acknowledgement of new Set(changed.map(({ standing }) => standing))) {
    const numbers = changed.filter(({ standing }) => standing === acknowledgement).map(({ number }) => number);
    await db.entry.updateMany({ where: { number: { in: numbers } }, data: { acknowledgement } });
  }
  await record(
    work,
    changed.flatMap(({ number, fileId, about, reloadOf, standing }) => {
      if (about !== null || reloadOf !== null || !standing || standing === "awaiting") return [];
      const summary = `Marked entry ${number} "${STANDING_WORDS[standing]}"`;
      // `entry.received` is a pickup.
      const action = standing === "received" ? "entry.receipt-acknowledged" : `entry.${standing}`;
      return { action, subject: `entry:${number}`, fileId, summary };
    }),
  );
}

/** Brings up to date every entry that was sent under these keys, whichever of it and its answer came first. */
export async function settle(work: Work, keys: string[]): Promise<void> {
  if (keys.length === 0) return;
  await attach(work, keys);
  const files = await work.db.$queryRaw<{ id: number }[]>`
    SELECT DISTINCT file_id AS id FROM sent_key WHERE key = ANY(${keys}) ORDER BY id`;
  if (files.length > 0)
    await settleFiles(
      work,
      files.map(({ id }) => id),
    );
}
