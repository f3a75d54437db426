import { acknowledgementKeys, type Finding, type InterchangeEnvelope } from "@/lib/formats";
import { loadRules } from "@/lib/partners/profiles/document-rules";
import type { DocumentRules } from "@/lib/partners/profiles/schemas";
import type { Context, Work } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import type { Prisma } from "@/lib/platform/generated/client";
import { enqueue, type Job } from "@/lib/platform/jobs/job";
import { loadFindings } from "../files/get-file";
import { answer, isOwed } from "./answer";
import { acknowledgementRow, settle } from "./match";
import { type Exchange, readExchange } from "./read-exchange";
import { keyBetween } from "./standing";

const ACKNOWLEDGE_JOB = "acknowledge-file";
const BYTES_AT_ONCE = 256 * 1024;
const ANSWERED_FORMATS = ["edifact", "x12"];

/** None for an acknowledgement, so that one is never answered nor awaits an answer. */
function keysOf(envelope: InterchangeEnvelope, messageTypes: string[]): ReturnType<typeof acknowledgementKeys> {
  if (messageTypes.every((type) => /^(CONTRL|997|999)$/.test(type))) return [];
  const groups = envelope.groups.filter(({ header }) => envelope.format !== "x12" || header[0]?.[0] !== "FA");
  return [...new Map(acknowledgementKeys({ ...envelope, groups }).map((each) => [each.key, each])).values()];
}

const TO_ACKNOWLEDGE = {
  id: true,
  contentId: true,
  size: true,
  filename: true,
  interchanges: {
    where: { format: { in: ANSWERED_FORMATS } },
    select: { position: true, messageCount: true, messageTypes: true },
    orderBy: { position: "asc" },
  },
  entries: { where: { about: null, reloadOf: null } },
} satisfies Prisma.FileSelect;

type DeliveredFile = Prisma.FileGetPayload<{ select: typeof TO_ACKNOWLEDGE }>;
type ReadFile = DeliveredFile & Exchange & { findings: Finding[] };
type RulesOf = (mailbox: string) => DocumentRules;

/** Notes what the files' deliveries await or answer, and sends what is owed. An interchange is dealt with only once. */
async function noteExchanges(work: Work, files: ReadFile[], rulesOf: RulesOf): Promise<void> {
  // A file and its answer may be here at once, and one of them must see the other.
  await takeTurn(work, "acknowledgements");
  const known = await work.db.sentKey.findMany({ where: { fileId: { in: files.map(({ id }) => id) } } });
  const done = new Set(known.map(({ fileId, interchange }) => `${fileId} ${interchange}`));
  const sent: Prisma.SentKeyCreateManyInput[] = [];
  const received: Prisma.AcknowledgementCreateManyInput[] = [];
  for (const { id: fileId, interchanges, entries, envelopes, acknowledgements, findings } of files) {
    const entryFor = new Map(entries.map((entry) => [entry.interchange, entry]));
    for (const { position, messageCount, messageTypes } of interchanges) {
      const [entry, envelope] = [entryFor.get(position) ?? entryFor.get(null), envelopes[position]];
      if (!entry || !envelope) continue;
      const { source, destination } = entry;
      for (const each of acknowledgements) {
        if (each.segmentIndex < envelope.first || each.segmentIndex > envelope.last) continue;
        received.push(acknowledgementRow(fileId, { source: destination, destination: source }, each));
      }
      const keys = done.has(`${fileId} ${position}`) ? [] : keysOf(envelope, messageTypes);
      const owed = keys.length > 0 && isOwed(rulesOf(source), envelope);
      const fault = owed ? await answer(work, entry, envelope, findings) : undefined;
      for (const { kind, key } of keys) {
        const asked = envelope.requested && kind !== "997";
        const awaited = asked || (kind !== "TA1" && (owed || rulesOf(destination).answers));
        const place = { fileId, interchange: position, key: keyBetween(source, destination, key) };
        sent.push({ ...place, kind, messages: messageCount, awaited, fault });
      }
    }
  }
  await insertRows(work.db, "SentKey", sent);
  if (received.length > 0) await work.db.acknowledgement.createMany({ data: received, skipDuplicates: true });
  await settle(
    work,
    [...sent, ...received].map(({ key }) => key),
  );
}

/** Small files share a transaction. */
async function acknowledgeFiles(ctx: Context, ids: number[]): Promise<void> {
  if (ids.length === 0) return;
  // The check's job comes back here when the findings are known. The hub's own answers are noted as they are written.
  const where = { id: { in: ids }, checkPending: false, channel: { not: "ack" }, purgedAt: null };
  const found = await ctx.db.file.findMany({ where, select: TO_ACKNOWLEDGE, orderBy: { id: "asc" } });
  const files = found.filter(({ interchanges, entries }) => interchanges.length > 0 && entries.length > 0);
  const mailboxes = files.flatMap(({ entries }) => entries.flatMap(({ source, destination }) => [source, destination]));
  const rulesOf = await loadRules(ctx.db, mailboxes);
  const read: ReadFile[] = [];
  let size = 0;
  for (const file of files) {
    const answering = file.entries.some(({ source }) => rulesOf(source).acknowledge !== "never");
    const exchange = await readExchange(ctx, { ...file, size: Number(file.size) }, answering);
    read.push({ ...file, ...exchange, findings: answering ? await loadFindings(ctx.db, file.id) : [] });
    if ((size += Number(file.size)) < BYTES_AT_ONCE && file !== files.at(-1)) continue;
    const batch = read.splice(0);
    size = 0;
    await transact(ctx, (work) => noteExchanges(work, batch, rulesOf));
  }
}

/** An `ArrivalHandler`. */
export async function acknowledgeEntries(ctx: Context, numbers: number[]): Promise<void> {
  const files = await ctx.db.$queryRaw<{ fileId: number }[]>`
    SELECT DISTINCT file_id AS "fileId" FROM entry
    WHERE number = ANY(${numbers}::int[]) AND EXISTS (
      SELECT FROM interchange WHERE file_id = entry.file_id AND format = ANY(${ANSWERED_FORMATS}))
    ORDER BY file_id`;
  await acknowledgeFiles(
    ctx,
    files.map(({ fileId }) => fileId),
  );
}

export function requestAcknowledging(work: Work, fileId: number): Promise<void> {
  return enqueue(work, ACKNOWLEDGE_JOB, { fileId });
}

export const acknowledgeJob: Job<{ fileId: number }> = {
  name: ACKNOWLEDGE_JOB,
  run: (ctx, { fileId }) => acknowledgeFiles(ctx, [fileId]),
};
