import { countOf, oneCharPerByte, splitLines, type FixedRecord, type Line, type RecordFinding } from "../records";
import type { CpsFileType, FileFault } from "./codes";
import { LAYOUTS } from "./layouts";
import { MAX_RECORDS } from "./write-file";

/** The largest valid file, a full CPSS, has 1,350,000 bytes. Nothing past this is looked at. */
export const MAX_CPS_BYTES = 2_000_000;

const HEADER = /^0\d{13}(?:\d{4}([RSNA])|([HF])\d{6}[A-Z])/i;

export function fileFault(code: FileFault, message: string, at = { offset: 0, line: 1 }): RecordFinding {
  return { severity: "error", code, message, offset: at.offset, line: at.line };
}

function markLength(bytes: Uint8Array): number {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
}

export interface ContentClues {
  /** The type that the first record says it is. */
  declared?: CpsFileType;
  /** The type whose records have the first one's length: no two types share a length. */
  sized?: CpsFileType;
}

export function contentClues(head: Uint8Array): ContentClues {
  const start = markLength(head);
  const first = oneCharPerByte(head.subarray(start, start + 256)).split(/[\r\n]/)[0]!;
  const [, batch, single] = HEADER.exec(first) ?? [];
  const types = Object.keys(LAYOUTS) as CpsFileType[];
  return {
    declared: (batch ?? single)?.toUpperCase() as CpsFileType | undefined,
    sized: /^0[12]/.test(first) ? types.find((type) => LAYOUTS[type].header.width === first.length) : undefined,
  };
}

/** The records of a file, and what is wrong with the way that they are divided. */
export function frameRecords(bytes: Uint8Array, type: CpsFileType): { lines: Line[]; findings: RecordFinding[] } {
  const start = markLength(bytes);
  const { width } = LAYOUTS[type].header;
  const lines = splitLines(bytes.subarray(0, MAX_CPS_BYTES), { width, start, maxLines: MAX_RECORDS + 2 });
  const findings: RecordFinding[] = [];
  if (start > 0) {
    findings.push(fileFault("cps.character", "The file starts with a byte-order mark. Save it as plain ASCII."));
  }
  if (bytes.length > MAX_CPS_BYTES) {
    const message = `The file has ${countOf(bytes.length, "byte")}, more than any CPS file can. Only its start was read.`;
    findings.push(fileFault("cps.record-count", message));
  }

  // One cause spoils every line alike, so each is reported once.
  const report = (code: FileFault, endings: string[], explain: (first: Line) => string): void => {
    const spoilt = lines.filter(({ ending }) => endings.includes(ending));
    const [first] = spoilt;
    if (!first) return;
    const others = spoilt.length > 1 ? ` (and ${countOf(spoilt.length - 1, "other line")})` : "";
    const at = { offset: first.offset + first.text.length, line: first.line };
    findings.push(fileFault(code, `Line ${first.line}${others} ${explain(first)}`, at));
  };
  report("cps.ascii-mode", ["\n", "\r\r\n"], ({ ending }) => {
    const change = ending === "\n" ? "has lost the carriage return (CR)" : "has a second carriage return (CR)";
    return `${change} before its line feed. The file was probably transferred in ASCII mode: send it in binary mode.`;
  });
  report("cps.end-of-record", ["", "\r"], () => "does not end with the end of record marker, CR LF.");
  return { lines, findings };
}

/** The first character of a record that section 3.7 does not allow. */
export function characterFault(line: Line, layout: Pick<FixedRecord<unknown>, "places">): RecordFinding | undefined {
  const index = line.text.search(/[^A-Za-z0-9 ]/);
  if (index < 0) return undefined;
  const byte = line.text.charCodeAt(index);
  const shown = byte > 32 && byte < 127 ? `"${line.text[index]}"` : `byte 0x${byte.toString(16).padStart(2, "0")}`;
  const place = layout.places.find(({ column, width }) => index < column - 1 + width);
  const where = `Line ${line.line}, column ${index + 1}${place ? ` (${place.name})` : ""}`;
  const message = `${where}: ${shown} is not allowed. A CPS file may hold only A to Z, digits and spaces.`;
  const at = { offset: line.offset + index, line: line.line };
  return { ...fileFault("cps.character", message, at), element: place?.name, field: place?.key, column: index + 1 };
}
