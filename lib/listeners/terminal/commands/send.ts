import { charsetNamed, convertStream, Misfit } from "@/lib/formats";
import { MAX_RECORD_LENGTH } from "@/lib/formats/delivery/limits";
import { charsetOf, loadTranslation } from "@/lib/mail/delivery/translation";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { type SendOptions, sendOptions } from "@/lib/mail/intake/schemas";
import type { Bytes } from "@/lib/mail/intake/send-file";
import { loadDirectory, refusesExchange } from "@/lib/partners/directory";
import { authorise } from "@/lib/platform/access/roles";
import { fieldErrors, isRefusal, Refusal } from "@/lib/platform/errors";
import type { MailboxSession } from "../../mailbox-session";
import { Fault, message } from "../language/messages";
import { type Command, faultAt } from "../language/parse-command";
import { type RecordRules, Records } from "./records";

export interface SendOrder {
  options: SendOptions;
  qualifiers: Command["qualifiers"];
  records: RecordRules;
}

export interface Upload {
  bytes: Bytes;
  /** What the sender's software calls it. */
  filename?: string;
  size?: number;
  /** Each piece is an XMODEM block, and the last may have been filled out. */
  padded?: boolean;
  meter?(bytes: Bytes): Bytes;
}

function readRecordRules(qualifiers: Command["qualifiers"]): RecordRules {
  const given = "EDI" in qualifiers ? "80" : qualifiers.RECORD_SIZE;
  const length = given === undefined ? undefined : Number(given);
  if (length !== undefined && (length < 1 || length > MAX_RECORD_LENGTH)) {
    throw faultAt("INVQUALVAL", given!, `supply a record size from 1 to ${MAX_RECORD_LENGTH}`);
  }
  const reference = qualifiers.REFERENCE?.toUpperCase() ?? "";
  const fromLines = reference === "EDI";
  const binary = "BINARY" in qualifiers;
  if (fromLines && (length || binary)) {
    throw new Fault(message("CONFLICT", "/REFERENCE=EDI cannot be used with /EDI, /RECORD_SIZE or /BINARY"));
  }
  const padByte = /^PAD[\dA-F]{2}$/.test(reference) ? parseInt(reference.slice(3), 16) : undefined;
  return { length, fromLines, padByte, binary };
}

async function findDestination({ ctx, mailbox }: MailboxSession, given: string): Promise<string> {
  if (given === "FROMDATA") return given;
  // The guide's examples end the code with a full stop.
  const spellings = [given, given.replace(/\.$/, "")];
  const directory = await loadDirectory(ctx.db, [mailbox.code, ...spellings]);
  const destination = spellings.map((code) => directory.mailbox(code)).find(Boolean);
  if (!destination) throw new Fault(message("NOSUCHLOC", given));
  if (refusesExchange(directory.mailbox(mailbox.code)!, destination)) throw new Fault(message("INVDSTLOC", given));
  return destination.code;
}

/** Finds all that is wrong with a SEND before a byte is asked for. */
export async function prepareSend(session: MailboxSession, { parameter, qualifiers }: Command): Promise<SendOrder> {
  authorise(session.ctx, "mail.work");
  const records = readRecordRules(qualifiers);
  const { NAME: name, REFERENCE: reference, FEEDBACK: feedback } = qualifiers;
  const options = { name, reference, feedback, filename: parameter };
  const { error } = sendOptions.safeParse(options);
  for (const [field, why] of Object.entries(error ? fieldErrors(error) : {})) {
    throw faultAt("INVQUALVAL", options[field as keyof typeof options]!, `${field.toUpperCase()}: ${why}`);
  }
  return { options: { ...options, to: await findDestination(session, qualifiers.DESTINATION!) }, qualifiers, records };
}

/** Settles once the file is committed. It throws the true cause if its bytes failed. */
export async function takeUpload(session: MailboxSession, order: SendOrder, upload: Upload): Promise<Receipt> {
  const records = new Records(order.records);
  const translation = "CONVERT" in order.qualifiers && (await loadTranslation(session.ctx.db));
  let cause: unknown;
  async function* read(): AsyncGenerator<Uint8Array> {
    try {
      const data = upload.padded ? records.unpad(upload.bytes) : upload.bytes;
      const bytes = records.shape(upload.meter?.(data) ?? data);
      if (!translation) return yield* bytes;
      yield* convertStream(bytes, { from: charsetNamed("iso-8859-1"), to: charsetOf(translation, "default") });
    } catch (error) {
      throw (cause = error);
    }
  }
  const sending = session.send({
    ...order.options,
    filename: sendOptions.safeParse({ filename: upload.filename }).data?.filename || order.options.filename,
    channel: "terminal",
    bytes: read(),
    size: upload.size,
    async alongside({ db }, { fileId }) {
      if (records.sent) await db.sentRecords.create({ data: { ...records.sent, fileId } });
    },
  });
  return sending.catch((error: unknown) => {
    if (cause instanceof Misfit) throw new Refusal("invalid", cause.message);
    throw isRefusal(cause) ? cause : error;
  });
}

export function describeReceipts(receipts: Receipt[]): string[] {
  return receipts.flatMap(({ held }) => held.map(({ reason }) => message("HELD", reason)));
}
