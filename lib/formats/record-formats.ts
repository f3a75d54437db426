import { detectCps } from "./cps/detect";
import { inspectCps } from "./cps/inspect";
import { isDeliveryAck, readDeliveryAck } from "./delivery-ack";
import { decodeText } from "./encoding/decode-text";
import { detectEncoding } from "./encoding/detect-encoding";
import { readFeedback, readFeedbackRecords } from "./feedback";
import {
  decodeWithOffsets,
  findingOn,
  MAX_RECORDS_READ,
  TOP,
  countOf,
  type RecordFile,
  type RecordPlace,
} from "./records";
import { isReturns, readReturns } from "./returns";
import type { RecordFormat } from "./scan-types";
import { isUniformAck, isUniformOrder, parseUniformFileName, readUniformAck, readUniformOrder } from "./uniform";
import { isVda, readVda } from "./vda";

/** How much of the start of a file its format is judged from. */
export const HEAD_BYTES = 8192;

/** A file of records is read in memory, so no more of it than this is checked or shown. */
export const RECORD_FILE_BYTES = 8 * 1024 * 1024;

interface Head {
  text: string;
  filename: string;
}

interface FormatEntry {
  recognises(head: Head): boolean;
  read(bytes: Uint8Array, filename: string): RecordFile<unknown>;
}

/** One byte for each character, so that an offset in them is a place in the text. */
function asLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at) > 0xff ? 0x3f : text.charCodeAt(at);
  return bytes;
}

/** The CPS readers take ASCII, and bills UTF-16 too. A file in another encoding is decoded for them. */
function readCps(bytes: Uint8Array, filename: string, bill: boolean): RecordFile<unknown> {
  const encoding = detectEncoding(bytes);
  const native = encoding === "utf-8" || encoding === "windows-1252" || (bill && encoding.startsWith("utf-16"));
  if (native) return { ...inspectCps(bytes, filename), encoding };
  const { text, offsetOf } = decodeWithOffsets(bytes, encoding);
  const start = text[0] === "\ufeff" ? 1 : 0;
  const { records, findings } = inspectCps(asLatin1(text.slice(start)), filename);
  const inBytes = <T extends RecordPlace>(place: T): T => ({ ...place, offset: offsetOf(place.offset + start) });
  const message = `The file is in ${encoding.toUpperCase()}, but must be plain ASCII.`;
  const fault = findingOn(TOP, bill ? "warning" : "error", "cps.character", message);
  return { encoding, records: records.map(inBytes), findings: [fault, ...findings.map(inBytes)] };
}

const cpsFormatOf = ({ text, filename }: Head) => detectCps(asLatin1(text), filename);

/** A file that is named as one of these but does not start as one is told what is wrong with it. */
function uniformByName(filename: string): RecordFormat | undefined {
  const kind = parseUniformFileName(filename)?.kind;
  return kind && (kind === "order" ? "uniform-order" : "uniform-ack");
}

/** Tried in order. CPS comes last, because its name alone is enough for it. */
const RECORD_FORMATS: Record<RecordFormat, FormatEntry> = {
  feedback: { recognises: ({ text }) => readFeedback(text) !== undefined, read: readFeedbackRecords },
  "bic-returns": { recognises: ({ text }) => isReturns(text), read: readReturns },
  "uniform-order": { recognises: ({ text }) => isUniformOrder(text), read: readUniformOrder },
  "uniform-ack": { recognises: ({ text }) => isUniformAck(text), read: readUniformAck },
  "delivery-ack": { recognises: ({ text }) => isDeliveryAck(text), read: readDeliveryAck },
  vda: { recognises: ({ text }) => isVda(text), read: readVda },
  cps: { recognises: (head) => cpsFormatOf(head) === "cps", read: (bytes, name) => readCps(bytes, name, false) },
  "cps-billing": {
    recognises: (head) => cpsFormatOf(head) === "cps-billing",
    read: (bytes, name) => readCps(bytes, name, true),
  },
};

export function isRecordFormat(format: string): format is RecordFormat {
  return Object.hasOwn(RECORD_FORMATS, format);
}

/** From a file's first `HEAD_BYTES`, in any encoding. */
export function detectRecordFormat(head: Uint8Array, filename = ""): RecordFormat | undefined {
  const text = decodeText(head, detectEncoding(head, { whole: head.length < HEAD_BYTES }));
  const formats = Object.keys(RECORD_FORMATS) as RecordFormat[];
  return formats.find((format) => RECORD_FORMATS[format].recognises({ text, filename })) ?? uniformByName(filename);
}

/** Nothing can be said of the end of a file that was not read to its end, nor of the record at which reading stopped. */
function onlyTheStart(file: RecordFile<unknown>): RecordFile<unknown> {
  const last = file.records.at(-1) ?? TOP;
  const limits = `${RECORD_FILE_BYTES / 2 ** 20} MiB or ${countOf(MAX_RECORDS_READ, "record")}`;
  const message = `The file is larger than the limit of ${limits}, so its totals, and its records from line ${last.line} on, were not checked.`;
  const sure = file.findings.filter(({ code, offset }) => /^(record|cps)\./.test(code) && offset < last.offset);
  const findings = [...sure, findingOn(last, "warning", "limit.records", message)];
  return { ...file, value: undefined, records: file.records.slice(0, -1), findings };
}

/** Reads a file of any record format from its first `RECORD_FILE_BYTES`. `size` is that of the whole. It never throws. */
export function readRecords(
  format: RecordFormat,
  bytes: Uint8Array,
  { filename = "", size = bytes.length } = {},
): RecordFile<unknown> {
  const cut = size > RECORD_FILE_BYTES;
  // Half a character at the end would make UTF-8 look like Windows-1252.
  const ending = bytes.subarray(RECORD_FILE_BYTES - 4, RECORD_FILE_BYTES);
  const end = cut ? RECORD_FILE_BYTES - 4 + ending.findLastIndex((byte) => byte >> 6 !== 0b10) : size;
  const file = RECORD_FORMATS[format].read(bytes.subarray(0, end), filename);
  return cut || file.findings.some(({ code }) => code === "limit.records") ? onlyTheStart(file) : file;
}
