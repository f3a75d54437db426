import {
  countOf,
  type FixedRecord,
  type Line,
  type RecordFinding,
  type RecordOf,
  type RecordReading,
} from "../records";
import type { CpsFileType, FileFault } from "./codes";
import type { CpsFileName } from "./file-name";
import { characterFault, contentClues, fileFault, frameRecords } from "./framing";
import { LAYOUTS } from "./layouts";
import { MAX_RECORDS } from "./write-file";

export interface CpsFileOf<Type extends CpsFileType> {
  type: Type;
  /** The only record of a CPSH or a CPSF. An empty file has none. */
  header?: RecordReading<RecordOf<(typeof LAYOUTS)[Type]["header"]>>;
  /** Each carries its own faults, which in a CPSR reject that order alone. */
  records: RecordReading<RecordOf<(typeof LAYOUTS)[Type]["data"]>>[];
  /** The header and the records as they were written. */
  lines: Line[];
  /** What is wrong with the file as a whole, its header included. */
  findings: RecordFinding[];
}

export type CpsFile = { [Type in CpsFileType]: CpsFileOf<Type> }[CpsFileType];

type Fields = Record<string, unknown>;
type Layout = FixedRecord<Fields>;

/** A header that cannot be read fails the check that its field is there for. */
const HEADER_FAULTS: Readonly<Record<string, FileFault>> = {
  version: "cps.version",
  fileNumber: "cps.name-number",
  recordCount: "cps.record-count",
  fileType: "cps.name-type",
};

/** A whole, well-formed header outranks the name. Otherwise the name is the better witness. */
export function cpsFileType(head: Uint8Array, name?: CpsFileName): CpsFileType | undefined {
  const { declared, sized } = contentClues(head);
  if (declared !== undefined && declared === sized) return declared;
  return name && name.type !== "B" ? name.type : (declared ?? sized);
}

function readLine(layout: Layout, line: Line): RecordReading<Fields> {
  const reading = layout.read(line.text, line);
  const character = characterFault(line, layout);
  if (!character) return reading;
  const others = reading.findings.filter(({ field }) => field === undefined || field !== character.field);
  return { ...reading, value: undefined, findings: [character, ...others] };
}

/** In every header the second field is the operator that the name gives, and one more field names the other. */
export function operatorFields(type: CpsFileType): [first: string, second: string] {
  const keys = LAYOUTS[type].header.places.map(({ key }) => key).filter((key) => key.endsWith("Operator"));
  return keys as [string, string];
}

function headerFindings(type: CpsFileType, header: RecordReading<Fields>): RecordFinding[] {
  const [first, second] = operatorFields(type);
  const codes: typeof HEADER_FAULTS = { ...HEADER_FAULTS, [first]: "cps.operator", [second]: "cps.receiver" };
  return header.findings.map((finding) =>
    finding.code === "record.field" ? { ...finding, code: codes[finding.field ?? ""] ?? finding.code } : finding,
  );
}

function nameFindings(type: CpsFileType, header: RecordReading<Fields>, name: CpsFileName): RecordFinding[] {
  const layout = LAYOUTS[type].header;
  const [operator] = operatorFields(type);
  const pairs: [FileFault, string, unknown, unknown][] = [
    ["cps.name-operator", operator, header.partial[operator], name.operator],
    ["cps.name-number", "fileNumber", header.partial.fileNumber, name.number],
    ["cps.name-type", "fileType", type, name.type],
  ];
  return pairs
    .filter(([, , found, named]) => found !== undefined && found !== named)
    .map(([code, key, found, named]) =>
      layout.findingAt(header, key, code, `is ${found}, but the file's name says ${named}`),
    );
}

function countFindings(type: CpsFileType, header: RecordReading<Fields>, rest: Line[]): RecordFinding[] {
  if (!LAYOUTS[type].data) {
    const message = `A CPS${type} file has one record, but this one goes on to line 2.`;
    return rest[0] ? [fileFault("cps.record-count", message, rest[0])] : [];
  }
  const stated = header.partial.recordCount;
  if (stated === undefined || stated === rest.length) return [];
  const found =
    rest.length > MAX_RECORDS ? `more than ${countOf(MAX_RECORDS, "record")}` : countOf(rest.length, "record");
  const problem = `is ${stated}, but the file has ${found} after its header`;
  return [LAYOUTS[type].header.findingAt(header, "recordCount", "cps.record-count", problem)];
}

/** Moves the faults that section 6.6 holds against the whole file from the record to `fileFindings`. */
function readData(layout: Layout, line: Line, header: Fields, fileFindings: RecordFinding[]): RecordReading<Fields> {
  const reading = readLine(layout, line);
  const findings: RecordFinding[] = [];
  for (const finding of reading.findings) {
    if (finding.code === "cps.character" || finding.code === "record.length") fileFindings.push(finding);
    else if (finding.field === "version") fileFindings.push({ ...finding, code: "cps.version" });
    else findings.push(finding);
  }
  let { value } = reading;
  for (const role of line.text.length === layout.width ? ["cpsOperator", "accessOperator"] : []) {
    const [found, expected] = [reading.partial[role], header[role]];
    if (found === undefined || expected === undefined || found === expected) continue;
    findings.push(layout.findingAt(line, role, "record.operator", `is ${found}, but the header says ${expected}`));
    value = undefined;
  }
  return { ...reading, value, findings };
}

/** Reads as much as can be read, and never throws. Given the file's name, it checks the header against it. */
export function readCpsFileAs<Type extends CpsFileType>(
  type: Type,
  bytes: Uint8Array,
  name?: CpsFileName,
): CpsFileOf<Type> {
  const layouts = LAYOUTS[type] as unknown as { header: Layout; data?: Layout };
  const { lines, findings } = frameRecords(bytes, type);
  const [first, ...rest] = lines;
  if (!first) {
    return { type, records: [], lines, findings: [...findings, fileFault("cps.record-count", "The file is empty.")] };
  }

  const header = readLine(layouts.header, first);
  findings.push(...headerFindings(type, header));
  if (name) findings.push(...nameFindings(type, header, name));
  findings.push(...countFindings(type, header, rest));
  const { data } = layouts;
  const records = data ? rest.map((line) => readData(data, line, header.partial, findings)) : [];
  return { type, header, records, lines, findings } as CpsFileOf<Type>;
}

/** Nothing if neither the content nor the name tells which of the six types it is. */
export function readCpsFile(bytes: Uint8Array, name?: CpsFileName): CpsFile | undefined {
  const type = cpsFileType(bytes, name);
  return type && (readCpsFileAs(type, bytes, name) as CpsFile);
}

/** The file's findings, then its records'. */
export function allFindings(file: CpsFile): RecordFinding[] {
  return [...file.findings, ...file.records.flatMap((record) => record.findings)];
}
