import { decoderFor, textOfUnits } from "../encoding/decoders";
import { detectEncoding } from "../encoding/detect-encoding";
import { Utf7Reader } from "../encoding/utf7";
import type { Finding, Severity } from "../finding";
import type { LabelledField, RecordPlace } from "./fixed-record";
import { capFindings } from "./lines";
import { countOf, quote } from "./reading";

export const MAX_RECORDS_READ = 100_000;
export const MAX_RECORD_FINDINGS = 200;

/** A stretch of a decoded file. While a file is being read, every offset counts characters. */
export interface TextLine extends RecordPlace {
  text: string;
  /** As it arrived; empty if the record has none. */
  ending: string;
}

/** A record as a person is shown it. Its fields' columns count from 1 in `text`. */
export interface NamedRecord extends RecordPlace {
  /** What it is, such as "Header". */
  label: string;
  text: string;
  fields: LabelledField[];
}

export interface RecordFile<V> {
  /** Present only when the file has no error. */
  value?: V;
  encoding: string;
  records: NamedRecord[];
  findings: Finding[];
}

export const TOP: RecordPlace = { offset: 0, line: 1 };

export function findingOn({ offset, line }: RecordPlace, severity: Severity, code: string, message: string): Finding {
  return { severity, code, message, offset, line };
}

/** The text, and the offset in the bytes at which each of its characters starts. */
export function decodeWithOffsets(bytes: Uint8Array, encoding: string): { text: string; offsetOf(at: number): number } {
  const starts = new Uint32Array(encoding === "utf-7" || encoding === "utf-8" ? bytes.length + 1 : 0);
  let text: string;
  if (encoding === "utf-7") {
    const units: number[] = [];
    const reader = new Utf7Reader((unit, offset) => (starts[units.push(unit) - 1] = offset));
    reader.push(bytes);
    reader.end();
    text = textOfUnits(units);
  } else {
    const decoder = decoderFor(encoding);
    text = decoder.push(bytes) + decoder.end();
  }
  for (let at = 0; encoding === "utf-8" && at < text.length; at++) {
    const unit = text.charCodeAt(at);
    starts[at + 1] = starts[at]! + (unit < 0x80 ? 1 : unit < 0x800 || unit >> 11 === 0x1b ? 2 : 3);
  }
  const width = encoding.startsWith("utf-16") ? 2 : 1;
  const offsetOf = (at: number): number =>
    at >= text.length ? bytes.length : Math.min(starts[at] ?? at * width, bytes.length);
  return { text, offsetOf };
}

/** Every line that holds something. Blank lines, and the NULs or Ctrl-Z that old programs leave, are passed over. */
function linesOf(text: string): TextLine[] {
  const lines: TextLine[] = [];
  const endings = /\r\r\n|\r\n|\r|\n|$/g;
  let size = text.length;
  while (size > 0 && "\0\x1a".includes(text[size - 1]!)) size--;
  const content = text.slice(0, size);
  for (let offset = text[0] === "\ufeff" ? 1 : 0, line = 1; offset < size && lines.length <= MAX_RECORDS_READ; line++) {
    endings.lastIndex = offset;
    const { index: end, 0: ending } = endings.exec(content)!;
    const found = content.slice(offset, end);
    if (found.trim() !== "") lines.push({ text: found, offset, line, ending });
    offset = end + ending.length;
  }
  return lines;
}

/** Windows-1252 is the last resort, and any other code page would pass for it. `text` may be only the file's start. */
export function guessFindings(text: string, encoding: string): Finding[] {
  if (encoding !== "windows-1252") return [];
  const found = text.search(/[^\0-\x7f]/);
  const offset = Math.max(found, 0);
  const line = text.slice(0, offset).split(/\r\r\n|\r\n|\r|\n/).length;
  const example =
    found < 0
      ? "its accented letters and signs"
      : `${quote(text.slice(offset, offset + 12).split(/[\r\n]/)[0]!)} on line ${line}`;
  const message = `The file is not UTF-8, so it was read as Windows-1252. Check ${example}.`;
  return [findingOn({ offset, line }, "warning", "encoding.guessed", message)];
}

/** What a format makes of a file's lines. */
export type LineReader<V> = (lines: TextLine[]) => Omit<RecordFile<V>, "encoding">;

/** Decodes a file, has a format read it, and puts the places back into bytes. It never throws. */
export function readRecordFile<V>(bytes: Uint8Array, read: LineReader<V>): RecordFile<V> {
  const encoding = detectEncoding(bytes);
  const { text, offsetOf } = decodeWithOffsets(bytes, encoding);
  const lines = linesOf(text);
  const { value, records, findings } = read(lines);
  const beyond = records[MAX_RECORDS_READ] ?? lines[MAX_RECORDS_READ];
  const message = `The file has more than ${countOf(MAX_RECORDS_READ, "record")}, which is the limit. The rest were not read.`;
  const all = beyond
    ? [
        findingOn(beyond, "error", "limit.records", message),
        ...findings.filter(({ code }) => code.startsWith("record.")),
      ]
    : [...guessFindings(text, encoding), ...findings].toSorted((a, b) => a.offset - b.offset);
  const inBytes = <T extends RecordPlace>(place: T): T => ({ ...place, offset: offsetOf(place.offset) });
  return {
    value: all.some(({ severity }) => severity === "error") ? undefined : value,
    encoding,
    records: records.slice(0, MAX_RECORDS_READ).map(inBytes),
    findings: capFindings(all, MAX_RECORD_FINDINGS).map(inBytes),
  };
}

/** For a format that insists on CR LF. One cause spoils every line alike, so it is reported once. */
export function lineEndFindings(lines: TextLine[]): Finding[] {
  const first = lines.find(({ ending }) => ending !== "\r\n");
  if (!first) return [];
  const message = `Line ${first.line} does not end with CR LF, as each record of this file should. It was read all the same.`;
  return [findingOn({ ...first, offset: first.offset + first.text.length }, "warning", "record.line-end", message)];
}

/** Divides lines that are several records run together, as a mainframe's file of fixed records is. */
export function fixedLines(lines: TextLine[], width: number): TextLine[] {
  const records: TextLine[] = [];
  for (const line of lines) {
    const step = line.text.length >= width * 2 ? width : line.text.length;
    for (let at = 0; at < line.text.length && records.length <= MAX_RECORDS_READ; at += step) {
      const text = line.text.slice(at, at + step);
      if (text.trim() !== "") records.push({ ...line, text, offset: line.offset + at });
    }
  }
  return records;
}

export function namedRecord(label: string, { text, offset, line }: TextLine, fields: LabelledField[]): NamedRecord {
  return { label, text, offset, line, fields };
}
