import {
  decodeText,
  DocumentChecker,
  isRecordFormat,
  type NamedRecord,
  orderFromUniform,
  readRecords,
  RECORD_FILE_BYTES,
  type RecordFormat,
  type Returns,
  type SegmentCursor,
  type UniformOrder,
} from "@/lib/formats";
import { collect, inSlices } from "@/lib/mail/store/read-content";
import { summariseDocument, summariseReturns, type Summary } from "./document-terms";
import { type MaybeTerm, WHOLE_FILE } from "./rows";
import { identifiersIn, identifiersInText } from "./words";

/** Plain text is indexed this far. */
const TEXT_BYTES = 1024 * 1024;
/** How many of a file's identifiers are gathered, to drop repeats, before they are passed on. */
const GATHERED = 5000;

/** Headers can hold a password anywhere if they are misshapen, so none of their values is read here. */
const HEADERS = new Set(["STX", "UNB", "UNG", "ISA"]);
/** One that was not recognised: in a file that passes for text, or run into the segment before it. */
const STRAY_HEADER = /(?:STX=|UN[BG]\W[A-Z\d]{4}|ISA\W\d\d\W)[^]{0,400}/g;

/** Identifiers of the file itself or, with a title, of a document in it that starts at segment `part`. */
export interface Lot {
  interchange: number;
  terms: MaybeTerm[];
  title?: string;
  part?: number;
}

export interface Readable {
  format: string;
  encoding: string;
  filename: string;
  size: number;
  /** The first `length` bytes. */
  read(length: number): AsyncIterable<Uint8Array>;
}

function segmentValues(cursor: SegmentCursor, tag: string): string[] {
  if (HEADERS.has(tag)) return [];
  const values: string[] = [];
  cursor.eachValue((value) => values.push(value));
  return `${tag}+${values.join("+")}`.search(STRAY_HEADER) < 0 ? values.flatMap(identifiersIn) : [];
}

/** Documents name their identifiers. Any other value is kept too, for a message that is broken or of another type. */
async function* readInterchanges(file: Readable): AsyncGenerator<Lot> {
  const lots: Lot[] = [];
  const [named, others] = [new Map<unknown, MaybeTerm>(), new Map<string, MaybeTerm>()];
  let [interchange, separators] = [-1, {}];
  function passOn(): void {
    if (named.size + others.size > 0) lots.push({ interchange, terms: [...named.values(), ...others.values()] });
    named.clear();
    others.clear();
  }
  const checker = new DocumentChecker({
    filename: file.filename,
    onDocument(document) {
      const summary = summariseDocument(document);
      lots.push({ ...summary, interchange, part: document.source?.first });
      for (const term of summary.terms) if (!named.has(term[1])) named.set(term[1], term);
    },
    onCursor(cursor) {
      const { tag } = cursor;
      const opens = cursor.separators !== separators;
      if (opens || named.size + others.size > GATHERED) passOn();
      if (opens) [interchange, separators] = [interchange + 1, cursor.separators];
      for (const value of segmentValues(cursor, tag)) others.set(value, [`${tag} value`, value]);
    },
  });
  for await (const slice of inSlices(file.read(file.size))) {
    checker.push(slice);
    yield* lots.splice(0);
  }
  checker.end();
  passOn();
  yield* lots;
}

function recordTerms(records: NamedRecord[]): MaybeTerm[] {
  return records.flatMap(({ fields }) =>
    fields.flatMap(({ name, value }) => identifiersIn(value).map((each): MaybeTerm => [name, each])),
  );
}

const RECORD_DOCUMENTS: Partial<Record<RecordFormat, (value: unknown, fields: MaybeTerm[]) => Summary>> = {
  "uniform-order": (value) => summariseDocument(orderFromUniform(value as UniformOrder)),
  "bic-returns": (value, fields) => summariseReturns(value as Returns, fields),
};

/** The identifiers in a file's bytes, holding one message at a time. Never an envelope's password. */
export async function* readTerms(file: Readable): AsyncGenerator<Lot> {
  const { format } = file;
  const interchange = WHOLE_FILE;
  if (format === "binary") return;
  if (format === "text") {
    const text = decodeText(await collect(file.read(TEXT_BYTES)), file.encoding).replace(STRAY_HEADER, " ");
    yield { interchange, terms: identifiersInText(text).map((value) => ["text", value]) };
  } else if (isRecordFormat(format)) {
    const { records, value } = readRecords(format, await collect(file.read(RECORD_FILE_BYTES)), file);
    const fields = recordTerms(records);
    const document = value ? RECORD_DOCUMENTS[format]?.(value, fields) : undefined;
    if (document) yield { ...document, interchange };
    yield { interchange, terms: [...(document?.terms ?? []), ...fields] };
  } else {
    yield* readInterchanges(file);
  }
}
