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

async function settleFile(work: Work, fileId: number): Promise<void> {
  const { db } = work;
  const answers = await db.acknowledgement.findMany({
    where: { aboutFileId: fileId },
    orderBy: [{ fileId: "asc" }, { segmentIndex: "asc" }],
  });
  // The latest holds, but a bare receipt never undoes a verdict that overtook it.
  const verdicts = answers.filter(({ status }) => status !== "received");
  const latest = new Map([...answers, ...verdicts].map((answer) => [answer.key, answer]));
  const parts = new Map<number, { kind: string; standing: Standing | null }[]>();
  for (const { interchange, key, kind, messages, awaited, fault } of await db.sentKey.findMany({ where: { fileId } })) {
    const answer = latest.get(key);
    const unanswered = fault ? "failed" : awaited ? "awaiting" : null;
    const standing = answer ? statusOf(answer, messages) : unanswered;
    if (!parts.has(interchange)) parts.set(interchange, []);
    parts.get(interchange)!.push({ kind, standing });
  }
  const standings = new Map([...parts].map(([interchange, each]) => [interchange, standingOfInterchange(each)]));
  const whole = combine([...standings.values()]);

  const entries = await db.entry.findMany({ where: { fileId }, orderBy: { number: "asc" } });
  const changed = entries.flatMap((entry) => {
    const standing = entry.interchange === null ? whole : (standings.get(entry.interchange) ?? null);
    return standing === entry.acknowledgement ? [] : [{ ...entry, standing }];
  });
  for (const acknowledgement of new Set(changed.map(({ standing }) => standing))) {
    const numbers = changed.filter(({ standing }) => standing === acknowledgement).map(({ number }) => number);
    await db.entry.updateMany({ where: { number: { in: numbers } }, data: { acknowledgement } });
  }
  await record(
    work,
    changed.flatMap(({ number, about, reloadOf, standing }) => {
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
  for (const { id } of files) await settleFile(work, id);
}
