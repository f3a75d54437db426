import { isEbcdicPage } from "@/lib/formats";
import { loadForms } from "@/lib/mail/delivery/load-forms";
import { type Download, safeFilename } from "@/lib/mail/files/download";
import { zipOf } from "@/lib/mail/files/zip";
import { beginPickups, preparePickups } from "@/lib/mail/queues/download-entries";
import type { EntryView } from "@/lib/mail/queues/entry-view";
import { noSuchEntry } from "@/lib/mail/queues/list-entries";
import { AS_SENT, type DeliveryForm } from "@/lib/partners/delivery-form";
import { isRefusal } from "@/lib/platform/errors";
import type { Entry } from "@/lib/platform/generated/client";
import type { MailboxSession } from "../../mailbox-session";
import { Fault, message, toHundredth } from "../language/messages";
import type { Command } from "../language/parse-command";
import type { Sitting } from "../sitting";

/** A sender asks for a zip by the reference, which also says what is done before zipping. */
const ZIP_REFERENCES: Record<string, Command["qualifiers"]> = {
  ZIP0: { BINARY: "" },
  ZIP: { CONVERT: "", DELIMITER: "" },
  ZIPT: { CONVERT: "" },
  ZIPD: { DELIMITER: "" },
};

interface Plan {
  entry: EntryView;
  overrides?: Partial<DeliveryForm>;
  /** It is binary, or is in fixed records that have no delimiter of their own. */
  undelimited: boolean;
  /** Of the records that will go out with nothing between them. */
  bareLength?: number;
  zipped: boolean;
}

export interface Pickup extends Download {
  entry: Entry;
  modified: Date;
}

/** How the qualifiers change the mailbox's delivery form for one of its entries. */
async function plan(session: MailboxSession, { qualifiers }: Command, number: number): Promise<Plan> {
  const { db } = session.ctx;
  const entry = await session.entry(number);
  const { fileId, mailbox } = entry;
  if (fileId === null) throw noSuchEntry(number);
  const file = await db.file.findUniqueOrThrow({ where: { id: fileId }, select: { format: true, encoding: true } });
  const sent = await db.sentRecords.findUnique({ where: { fileId } });
  const zip = ZIP_REFERENCES[entry.reference.toUpperCase()];
  const asked = zip ?? qualifiers;
  const form = (await loadForms(db, [mailbox])).get(mailbox) ?? AS_SENT;
  const length = form.recordLength ?? sent?.recordLength;

  const overrides: Partial<DeliveryForm> = { ...("BINARY" in asked && AS_SENT), ...(zip && { zip: false }) };
  if ("CONVERT" in asked) overrides.charset = isEbcdicPage(file.encoding) ? "iso-8859-1" : "";
  if ("DELIMITER" in asked && length) overrides.delimiter = "ZMODEM" in asked ? "lf" : "crlf";
  const bare = length !== undefined && form.delimiter === "none";
  return {
    entry,
    overrides: Object.keys(overrides).length > 0 ? overrides : undefined,
    undelimited: bare || file.format === "binary",
    bareLength: bare && !overrides.delimiter ? length : undefined,
    zipped: zip !== undefined,
  };
}

function information({ entry, undelimited }: Plan, size: number | undefined, zone: string): string {
  return [
    `NAME=${entry.name}, SOURCE=${entry.source}, SIZE=${size ?? entry.size} bytes, ENTRY=${entry.number}`,
    `TYPE=${undelimited ? "NODEL" : "DELIM"}, DATE=${toHundredth(entry.createdAt, zone)}`,
  ].join(", ");
}

/** The line that RECEIVE shows. It has the size as delivered, by which a script can cut off XMODEM's padding. */
export async function describePickup(sitting: Sitting, command: Command, number: number): Promise<string> {
  const session = sitting.requireSession();
  const planned = await plan(session, command, number);
  // One that does not fit is still offered, so that its number is known. CONTINUE says what is wrong.
  const [shaped] = await preparePickups(session.ctx, [number], planned.overrides).catch(() => []);
  return information(planned, shaped?.size, sitting.zone);
}

function withFirstRecord({ filename, size, bytes }: Download, text: string, length?: number): Download {
  const record = Buffer.from(length ? text.padEnd(Math.ceil(text.length / length) * length) : `${text}\r\n`);
  async function* read(): AsyncGenerator<Uint8Array> {
    yield record;
    yield* bytes;
  }
  return { filename, size: size === undefined ? undefined : size + record.length, bytes: read() };
}

/** Begins the download of one entry of the sitting's mailbox. It stays pending. */
export async function openPickup(sitting: Sitting, command: Command, number: number): Promise<Pickup> {
  const session = sitting.requireSession();
  const planned = await plan(session, command, number);
  const [begun] = await beginPickups(session.ctx, [number], planned.overrides).catch((error: unknown) => {
    throw isRefusal(error) ? new Fault(message("DOCOPNERR", planned.entry.name), error.message) : error;
  });
  const { entry, filename, size } = begun!;
  const facts = { entry, modified: entry.createdAt };
  // A zip that the form asks for has no size, and could not be opened with a line before it.
  const headed = "INFORMATION" in command.qualifiers && size !== undefined;
  const file = headed ? withFirstRecord(begun!, information(planned, size, sitting.zone), planned.bareLength) : begun!;
  if (!planned.zipped) return { ...file, ...facts };
  const member = { ...file, ...facts, filename: safeFilename(`${entry.name}.EDI`) };
  return { filename: `${filename}.zip`, bytes: zipOf([member]), ...facts };
}

/** Names the files of a batch: eight characters of the entry's name, and a count of those that share them. */
export function batchNamer(): (pickup: Pickup) => Pickup {
  const counts = new Map<string, number>();
  return (pickup) => {
    const stem = safeFilename(pickup.entry.name.slice(0, 8).toUpperCase());
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
    return { ...pickup, filename: `${stem}.${String(counts.get(stem)).padStart(3, "0")}` };
  };
}
