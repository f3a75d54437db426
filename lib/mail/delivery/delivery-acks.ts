import {
  deliveryAckFileName,
  FieldError,
  FileScanner,
  readUniformOrder,
  RECORD_FILE_BYTES,
  writeDeliveryAck,
} from "@/lib/formats";
import { DocumentNumberReader, type DocumentNumbers } from "@/lib/formats/document-numbers";
import { HUB_CODE } from "@/lib/partners/schemas";
import { type NewEvent, record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import type { Entry } from "@/lib/platform/generated/client";
import { enqueue, type Job } from "@/lib/platform/jobs/job";
import { readSettings } from "@/lib/platform/settings/settings";
import { startOfDay, wallClock } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import { postNotices } from "../post-notices";
import { collect, readContent } from "../store/read-content";
import { loadForms } from "./load-forms";
import { loadOutgoing, type Outgoing } from "./shape-entries";

const ACK_JOB = "write-delivery-acks";
const ACK_NAME = "PDACK";
const ACTIONS = { written: "entry.acknowledged", failed: "entry.not-acknowledged" };
/** As many as a day has file names for. */
const MAX_DOCUMENTS = 999;

/** The documents must be read to name them, so that is left to a job that commits with the pickup. */
export async function requestDeliveryAcks(work: Work, entries: Entry[]): Promise<void> {
  const forms = await loadForms(
    work.db,
    entries.map(({ source }) => source),
  );
  const numbers = entries.filter(({ source }) => forms.get(source)?.deliveryAck).map(({ number }) => number);
  if (numbers.length > 0) await enqueue(work, ACK_JOB, { numbers });
}

async function readDocuments(ctx: Context, { file, start, size }: Outgoing): Promise<DocumentNumbers[]> {
  const bytes = readContent(ctx, file!.contentId, { start: Number(start), end: Number(start + size) });
  if (file!.format === "uniform-order") {
    const order = size <= RECORD_FILE_BYTES ? readUniformOrder(await collect(bytes)).value : undefined;
    return [{ transactionType: "850", orderNumber: order?.orderNumber }];
  }
  const reader = new DocumentNumberReader(MAX_DOCUMENTS + 1);
  const scanner = new FileScanner({ onSegment: (segment) => reader.read(segment) });
  for await (const chunk of bytes) scanner.push(chunk);
  scanner.end();
  return reader.documents;
}

async function acknowledge(work: Work, entry: Entry, documents: DocumentNumbers[]): Promise<void> {
  const { number, source, reference, fileId } = entry;
  const subject = `entry:${number}`;
  await takeTurn(work, `delivery-acks ${source}`);
  if (await work.db.event.findFirst({ where: { subject, action: { in: Object.values(ACTIONS) } } })) return;

  const { timeZone } = await readSettings(work);
  const { day: date, time } = wallClock(entry.completedAt!, timeZone);
  const stamp = { date, time: `${time}.${entry.completedAt!.toISOString().slice(20, 22)}` };
  const texts: string[] = [];
  const problems = documents.length > MAX_DOCUMENTS ? [`Only the first ${MAX_DOCUMENTS} are acknowledged.`] : [];
  documents.slice(0, MAX_DOCUMENTS).forEach(({ orderNumber = "", ...numbers }, at) => {
    try {
      texts.push(writeDeliveryAck({ ...numbers, ...stamp, orderNumber, hubReference: `${number}-${at + 1}` }));
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      problems.push(`Document ${at + 1}: ${error.message}`);
    }
  });

  const today = wallClock(work.now, timeZone).day;
  const earlier = await work.db.entry.count({
    where: {
      source: HUB_CODE,
      name: ACK_NAME,
      reloadOf: null,
      state: { notIn: ["aborted", "pickup_failed"] },
      mailbox: { code: source },
      createdAt: { gte: startOfDay(today, timeZone) },
    },
  });
  const notices = texts.map((text, at) => {
    const filename = deliveryAckFileName(today, earlier + at + 1);
    return { to: source, name: ACK_NAME, reference, about: number, filename, text };
  });
  const events: NewEvent[] = [];
  if (notices.length > 0) {
    for (const id of await postNotices(work, "delivery-ack", notices)) {
      const summary = `Wrote it to tell ${source} of the pickup of entry ${number}`;
      events.push({ action: "file.acknowledgement-written", subject: `file:${id}`, fileId: id, summary });
    }
    const summary = `Sent ${source} ${counted(notices.length, "delivery acknowledgement")} for entry ${number}`;
    events.push({ action: ACTIONS.written, subject, fileId, summary });
  }
  if (problems.length > 0) {
    const summary = `Could not acknowledge all of entry ${number} to ${source}. ${problems.slice(0, 3).join(" ")}`;
    events.push({ action: ACTIONS.failed, subject, fileId, summary });
  }
  await record(work, events);
}

/** Tells each entry's sender when its documents were picked up: one file for each order, response, notice or invoice. */
export async function writeDeliveryAcks(ctx: Context, { numbers }: { numbers: number[] }): Promise<void> {
  for (const entry of await loadOutgoing(ctx.db, { number: { in: numbers }, state: "picked_up" })) {
    const documents = await readDocuments(ctx, entry);
    if (documents.length > 0) await transact(ctx, (work) => acknowledge(work, entry, documents));
  }
}

export const deliveryAckJob: Job<{ numbers: number[] }> = { name: ACK_JOB, run: writeDeliveryAcks };
