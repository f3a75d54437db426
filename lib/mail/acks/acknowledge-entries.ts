import { acknowledgementKeys, type InterchangeEnvelope } from "@/lib/formats";
import { loadRules } from "@/lib/partners/profiles/document-rules";
import type { Context, Work } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import type { Prisma } from "@/lib/platform/generated/client";
import { enqueue, type Job } from "@/lib/platform/jobs/job";
import { loadFindings, requireFile } from "../files/get-file";
import { answer, isOwed } from "./answer";
import { acknowledgementRow, settle } from "./match";
import { readExchange } from "./read-exchange";
import { keyBetween } from "./standing";

const ACKNOWLEDGE_JOB = "acknowledge-file";
const ANSWERED_FORMATS = ["edifact", "x12"];

/** None for an acknowledgement, so that one is never answered nor awaits an answer. */
function keysOf(envelope: InterchangeEnvelope, messageTypes: string[]): ReturnType<typeof acknowledgementKeys> {
  if (messageTypes.every((type) => /^(CONTRL|997|999)$/.test(type))) return [];
  const groups = envelope.groups.filter(({ header }) => envelope.format !== "x12" || header[0]?.[0] !== "FA");
  return [...new Map(acknowledgementKeys({ ...envelope, groups }).map((each) => [each.key, each])).values()];
}

/** Notes what a file's deliveries await or answer, and sends what is owed. An interchange is dealt with only once. */
async function acknowledgeFile(ctx: Context, { fileId }: { fileId: number }): Promise<void> {
  const interchanges = await ctx.db.interchange.findMany({
    where: { fileId, format: { in: ANSWERED_FORMATS } },
    select: { position: true, messageCount: true, messageTypes: true },
    orderBy: { position: "asc" },
  });
  if (interchanges.length === 0) return;
  const file = await requireFile(ctx.db, fileId);
  // The check's job comes back here when the findings are known. The hub's own answers are noted as they are written.
  if (file.checkPending || file.channel === "ack") return;
  const entries = await ctx.db.entry.findMany({ where: { fileId, about: null, reloadOf: null } });
  if (entries.length === 0) return;
  const entryFor = new Map(entries.map((entry) => [entry.interchange, entry]));
  const rulesOf = await loadRules(
    ctx.db,
    entries.flatMap(({ source, destination }) => [source, destination]),
  );
  const answering = entries.some(({ source }) => rulesOf(source).acknowledge !== "never");
  const { envelopes, acknowledgements } = await readExchange(ctx, file, answering);
  const findings = answering ? await loadFindings(ctx.db, fileId) : [];

  await transact(ctx, async (work) => {
    // A file and its answer may be here at once, and one of them must see the other.
    await takeTurn(work, "acknowledgements");
    const done = new Set((await work.db.sentKey.findMany({ where: { fileId } })).map((row) => row.interchange));
    const sent: Prisma.SentKeyCreateManyInput[] = [];
    const received: Prisma.AcknowledgementCreateManyInput[] = [];
    for (const { position, messageCount, messageTypes } of interchanges) {
      const [entry, envelope] = [entryFor.get(position) ?? entryFor.get(null), envelopes[position]];
      if (!entry || !envelope) continue;
      const { source, destination } = entry;
      for (const each of acknowledgements) {
        if (each.segmentIndex < envelope.first || each.segmentIndex > envelope.last) continue;
        received.push(acknowledgementRow(fileId, { source: destination, destination: source }, each));
      }
      const keys = done.has(position) ? [] : keysOf(envelope, messageTypes);
      const owed = keys.length > 0 && isOwed(rulesOf(source), envelope);
      const fault = owed ? await answer(work, entry, envelope, findings) : undefined;
      for (const { kind, key } of keys) {
        const asked = envelope.requested && kind !== "997";
        const awaited = asked || (kind !== "TA1" && (owed || rulesOf(destination).answers));
        const place = { fileId, interchange: position, key: keyBetween(source, destination, key) };
        sent.push({ ...place, kind, messages: messageCount, awaited, fault });
      }
    }
    await insertRows(work.db, "SentKey", sent);
    if (received.length > 0) await work.db.acknowledgement.createMany({ data: received, skipDuplicates: true });
    await settle(
      work,
      [...sent, ...received].map(({ key }) => key),
    );
  });
}

/** An `ArrivalHandler`. */
export async function acknowledgeEntries(ctx: Context, numbers: number[]): Promise<void> {
  const files = await ctx.db.$queryRaw<{ fileId: number }[]>`
    SELECT DISTINCT file_id AS "fileId" FROM entry
    WHERE number = ANY(${numbers}::int[]) AND EXISTS (
      SELECT FROM interchange WHERE file_id = entry.file_id AND format = ANY(${ANSWERED_FORMATS}))
    ORDER BY file_id`;
  for (const file of files) await acknowledgeFile(ctx, file);
}

export function requestAcknowledging(work: Work, fileId: number): Promise<void> {
  return enqueue(work, ACKNOWLEDGE_JOB, { fileId });
}

export const acknowledgeJob: Job<{ fileId: number }> = { name: ACKNOWLEDGE_JOB, run: acknowledgeFile };
