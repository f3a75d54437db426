import {
  DocumentChecker,
  type EdiDocument,
  type Finding,
  orderFromUniform,
  type Profile,
  readRecords,
  RECORD_FILE_BYTES,
  responseFromUniform,
  type Returns,
  type UniformAck,
  type UniformOrder,
} from "@/lib/formats";
import type { Bytes } from "@/lib/mail/intake/send-file";
import { collect, inSlices } from "@/lib/mail/store/read-content";

export const MESSAGE_TYPES = "ORDERS ORDCHG ORDRSP DELIVR DESADV INVOIC PVUINF 850 855 856 860 810".split(" ");
export const RECORD_FORMATS = ["uniform-order", "uniform-ack", "bic-returns"] as const;

/** A file is followed this many lines at a time, so that memory stays flat however large it is. */
const BATCH_LINES = 20_000;

/** Something that should have been a document, and waits for a person. */
export interface Unreadable {
  kind: "unreadable";
  why: string;
}

export interface Found {
  position: number;
  interchange: number;
  format: string;
  data: EdiDocument | Returns | Unreadable;
}

export interface Readable {
  format: string;
  filename: string;
  size: number;
  bytes: Bytes;
  profileFor(interchange: number): Profile | undefined;
}

/** PostgreSQL takes neither a NUL nor half a character. */
function storable<Data>(data: Data): Data {
  const text = JSON.stringify(data);
  if (!text.includes("\\u")) return data;
  const mend = (_: string, value: unknown): unknown =>
    typeof value === "string" ? value.replace(/[\0\p{Cs}]/gu, "\ufffd") : value;
  return JSON.parse(text, mend) as Data;
}

async function* upTo(limit: number, bytes: Bytes): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const piece of bytes) {
    yield piece;
    if ((size += piece.length) > limit) return;
  }
}

async function readRecordFile(format: (typeof RECORD_FORMATS)[number], file: Readable): Promise<Found["data"]> {
  const { value, findings } = readRecords(format, await collect(upTo(RECORD_FILE_BYTES, file.bytes)), file);
  // A wrong count spoils no line, but BIC rejects a returns file whole for any error.
  const spoils = ({ severity, code }: Finding): boolean => severity === "error" && !code.startsWith("totals.");
  const fault = findings.find(spoils) ?? (value ? undefined : findings.at(-1));
  if (fault) return { kind: "unreadable", why: fault.message };
  if (format === "bic-returns") return value as Returns;
  return format === "uniform-order"
    ? orderFromUniform(value as UniformOrder)
    : responseFromUniform(value as UniformAck);
}

/** The documents of a file, in batches. */
export async function* readFile(file: Readable): AsyncGenerator<Found[]> {
  const records = RECORD_FORMATS.find((format) => format === file.format);
  if (records) {
    const data = storable(await readRecordFile(records, file));
    yield [{ position: 0, interchange: 0, format: records === "bic-returns" ? records : "uniform", data }];
    return;
  }
  let [batch, lines] = [[] as Found[], 0];
  const checker = new DocumentChecker({
    filename: file.filename,
    profileFor: file.profileFor,
    onDocument(data) {
      const { interchange, format } = data.origin!;
      batch.push({ position: data.source!.first, interchange, format, data: storable(data) });
      lines += data.lines.length + 2;
    },
  });
  for await (const slice of inSlices(file.bytes)) {
    checker.push(slice);
    if (lines < BATCH_LINES) continue;
    yield batch;
    [batch, lines] = [[], 0];
  }
  for (const { code, message, segmentIndex = 0, interchange = 0 } of checker.end().findings) {
    if (code !== "limit.document") continue;
    batch.push({
      position: segmentIndex,
      interchange,
      format: file.format,
      data: { kind: "unreadable", why: message },
    });
  }
  if (batch.length > 0) yield batch;
}
