import type { z } from "zod";
import { envelopesOf, type FileOutline } from "@/lib/formats";
import { unwrapped } from "@/lib/formats/mailbag";
import type { Address } from "@/lib/partners/directory";
import { record } from "@/lib/platform/audit/record";
import type { Actor, Database, Work } from "@/lib/platform/context";
import { insertNumbered, insertRows } from "@/lib/platform/database/insert-rows";
import { formatSize } from "@/lib/platform/words";
import { chooseProfiles } from "../checks/choose-profiles";
import { type Check, CHECKED_AT_ONCE, requestFileCheck, runCheck, saveChecks } from "../checks/run-check";
import { withhold, type Withholding } from "../holds/reasons";
import { saveHolds } from "../holds/save-holds";
import { splitIntoParts } from "../routing/parts";
import { routeFiles, type Routing } from "../routing/route-parts";
import { commitContents, type Content } from "../store/write-content";
import type { Examined } from "./examiner";
import { interchangeRow, outlineColumns, saveFindings } from "./save-outline";
import type { Channel, sendOptions } from "./schemas";

export interface Receipt extends Routing {
  fileId: number;
  size: number;
  errorCount: number;
}

export interface Origin {
  channel: Channel;
  /** The files that it is a correction of, and so no duplicate of. */
  corrects?: number[];
}

export type ReadOptions = z.output<typeof sendOptions> & Origin;

export interface Arrival extends Examined {
  content: Content;
  sha256: string;
  /** It is held for this reason, and not routed. */
  withheld?: Withholding;
}

/** A file that is ready to be committed. */
export interface Handing {
  sender: Address;
  options: ReadOptions;
  arrival: Arrival;
  by: Actor;
}

/** `check` is missing for a file that has no messages, or is left to a job. */
export type Checked<Given extends Handing = Handing> = Given & { check?: Check };

function isCheckedLater({ outline, content }: Arrival): boolean {
  return outline.interchanges.length > 0 && content.size > CHECKED_AT_ONCE;
}

/** Checks the messages of those that are small. It needs no transaction. */
export async function checkAtOnce<Given extends Handing>(db: Database, handings: Given[]): Promise<Checked<Given>[]> {
  const addressed = handings.map(({ sender, options: { to = null }, arrival }) =>
    (isCheckedLater(arrival) ? [] : arrival.outline.interchanges).map((each, at) => ({
      envelope: interchangeRow(0, at, each),
      from: sender.code,
      to,
    })),
  );
  const choices = await chooseProfiles(db, addressed.flat());
  const checked: Checked<Given>[] = [];
  for (const [at, handing] of handings.entries()) {
    const { options, arrival } = handing;
    const own = choices.splice(0, addressed[at]!.length);
    const check = own.length > 0 ? await runCheck(arrival.content.inMemory(), own, options.filename ?? "") : undefined;
    checked.push({ check, ...handing });
  }
  return checked;
}

function fileRow({ now }: Work, { sender, options, arrival, by }: Handing, outline: FileOutline) {
  const { to = null, name = null, reference = null, feedback = null, filename = "", corrects = [], channel } = options;
  const { content, sha256 } = arrival;
  return {
    contentId: content.contentId,
    size: BigInt(content.size),
    checkPending: isCheckedLater(arrival),
    addressedTo: to,
    mailboxId: sender.id,
    sentBy: by.name,
    address: by.address,
    receivedAt: now,
    ...{ name, reference, feedback, filename, corrects, channel, sha256, ...outlineColumns(outline) },
  };
}

/** Makes stored bytes files, and routes them, in a fixed few queries. */
export async function commitFiles(work: Work, handings: Checked[]): Promise<Receipt[]> {
  const { db } = work;
  const read = handings.map((handing) => {
    const { wrapping, outline: scanned } = handing.arrival;
    const whole = handing.check?.outline ?? scanned;
    const outline = wrapping ? unwrapped(whole, wrapping) : whole;
    return { handing, outline, row: fileRow(work, handing, outline) };
  });
  const [ids] = await Promise.all([
    insertNumbered(
      db,
      "File",
      "id",
      read.map(({ row }) => row),
    ),
    commitContents(
      db,
      handings.map(({ arrival }) => arrival.content),
    ),
  ]);
  const files = read.map(({ handing: { sender, by, check, arrival }, outline, row }, at) => {
    const [fileId, { content, records, withheld }, { findings }] = [ids[at]!, arrival, outline];
    const file = { id: fileId, sender: sender.code, ...row };
    const envelopes = envelopesOf(outline).map((envelope, position) => interchangeRow(fileId, position, envelope));
    const parts = splitIntoParts(file, envelopes);
    return { fileId, file, by, check, content, records, withheld, findings, envelopes, parts };
  });

  const events = files.map(({ by, fileId, file, content }) => {
    const summary = `Sent ${file.filename || "a file"} (${formatSize(content.size)}) from ${file.sender}`;
    return { by, action: "file.received", subject: `file:${fileId}`, fileId, summary };
  });
  // These run in the order written, and none waits for the answer to the one before.
  const written = Promise.all([
    insertRows(
      db,
      "Interchange",
      files.flatMap(({ envelopes }) => envelopes),
    ),
    saveFindings(db, files),
    insertRows(
      db,
      "SentRecords",
      files.flatMap(({ fileId, records }) => (records ? { ...records, fileId } : [])),
    ),
    saveChecks(
      db,
      files.flatMap(({ fileId, check }) => (check ? { fileId, ...check } : [])),
    ),
    record(work, events),
    ...files.flatMap(({ file }) => (file.checkPending ? requestFileCheck(work, file.id) : [])),
  ]);
  const [, routings] = await Promise.all([
    written,
    routeFiles(
      work,
      files.filter(({ withheld }) => !withheld),
    ),
  ]);
  const receipts: Receipt[] = [];
  for (const { fileId, file, parts, withheld, content } of files) {
    const held = withheld && parts.map((part) => ({ part, why: withhold(withheld, fileId) }));
    const routing = held ? { entries: [], held: await saveHolds(work, file, held) } : routings.shift()!;
    receipts.push({ fileId, size: content.size, errorCount: file.errorCount, ...routing });
  }
  return receipts;
}

export async function commitFile(
  work: Work,
  sender: Address,
  options: ReadOptions,
  arrival: Arrival,
): Promise<Receipt> {
  return (await commitFiles(work, await checkAtOnce(work.db, [{ sender, options, arrival, by: work.actor }])))[0]!;
}
