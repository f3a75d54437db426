import type { Finding } from "../finding";
import { capFindings, type LabelledField, type RecordPlace } from "../records";
import { columnLetter, readTextSheet, type GridRow } from "../sheets";
import { BILLING_COLUMNS } from "./billing";
import { MAX_FINDINGS } from "./check-file";
import { RECORD_TYPES, type CpsFileType } from "./codes";
import { detectCps, type CpsFormat } from "./detect";
import { baseName, parseCpsFileName } from "./file-name";
import { LAYOUTS } from "./layouts";
import { billingFromSheet } from "./read-billing";
import { allFindings, readCpsFile } from "./read-file";

export interface InspectedRecord extends RecordPlace {
  /** What it is, such as "Header" or "Setup". */
  label: string;
  /** As it was written, without its line ending. The fields' columns count from 1 in this. */
  text: string;
  fields: LabelledField[];
}

export interface CpsInspection {
  format: CpsFormat;
  encoding: string;
  fileType?: CpsFileType;
  /** The header is the first. */
  records: InspectedRecord[];
  findings: Finding[];
}

const TOP = { offset: 0, line: 1 };

function inspectRecords(bytes: Uint8Array, filename: string): CpsInspection {
  const findings: Finding[] = [];
  const exact = parseCpsFileName(filename);
  const parsed = parseCpsFileName(filename.toUpperCase());
  const name = parsed.ok ? parsed.value : undefined;
  if (!exact.ok) {
    // A copy saved under another name is not at fault, but a CPS name in lower case would be ignored on arrival.
    const why = filename === "" ? "The file has no name." : exact.problem;
    const message = name ? why : `${why} Its status is unknown, and its header cannot be checked against its name.`;
    findings.push({ severity: name ? "error" : "info", code: "cps.name", message, ...TOP });
  } else if (exact.value.status === "A") {
    const message = "The name starts with A, so the transfer has not finished and the file may be incomplete.";
    findings.push({ severity: "warning", code: "cps.transient", message, ...TOP });
  }

  const file = readCpsFile(bytes, name);
  if (!file) {
    const message = name
      ? "CPSB files were never brought into use, and have no layout."
      : "Neither the first record nor the file's name says which type of CPS file this is.";
    findings.push({ severity: "error", code: name ? "cps.unsupported" : "cps.type", message, ...TOP });
    return { format: "cps", encoding: "utf-8", records: [], findings };
  }

  const { header, data = header } = LAYOUTS[file.type];
  const labels: Record<string, string> = RECORD_TYPES;
  const records = file.lines.map(({ text, offset, line }) => ({
    label: line === 1 ? "Header" : (labels[text.charAt(2).toUpperCase()] ?? "Unknown record"),
    text,
    offset,
    line,
    fields: (line === 1 ? header : data).label(text),
  }));
  const all = capFindings([...findings, ...allFindings(file)], MAX_FINDINGS);
  return { format: "cps", encoding: "utf-8", fileType: file.type, records, findings: all };
}

/** Where each cell lies in its line, between the separators that are outside quotation marks. */
function cellSpans(text: string, separator: string): { column: number; width: number }[] {
  const spans = [];
  let [start, quoted] = [0, false];
  for (let at = 0; at <= text.length; at++) {
    if (
      text[at] === '"' &&
      text
        .slice(start, at + 1)
        .trimStart()
        .startsWith('"')
    )
      quoted = !quoted;
    if (at < text.length && (quoted || text[at] !== separator)) continue;
    spans.push({ column: start + 1, width: at - start });
    start = at + 1;
  }
  return spans;
}

function inspectBilling(bytes: Uint8Array): CpsInspection {
  const sheet = readTextSheet(bytes, { columns: BILLING_COLUMNS });
  const findings = capFindings(billingFromSheet(sheet).findings, MAX_FINDINGS);
  const { header, source } = sheet;
  if (!header || source?.kind !== "text") return { format: "cps-billing", encoding: "utf-8", records: [], findings };

  // The specification's columns in its order, then any others.
  const known = Object.entries(BILLING_COLUMNS).flatMap(([key, { title }]) => {
    const index = sheet.positions[key as keyof typeof BILLING_COLUMNS];
    return index === undefined ? [] : [{ name: title as string, index }];
  });
  const others = header.values
    .map((title, index) => ({ name: title || `Column ${columnLetter(index)}`, index }))
    .filter(({ index }) => !known.some((column) => column.index === index));
  const inspected = ({ text = "", values, offset, line }: GridRow, label: string): InspectedRecord => {
    const spans = cellSpans(text, source.separator);
    const fields = [...known, ...others].map(({ name, index }) => ({
      name,
      value: values[index] ?? "",
      ...(spans[index] ?? { column: text.length + 1, width: 0 }),
    }));
    return { label, text, offset, line, fields };
  };
  const rows = sheet.rows.map((row) => inspected(row, /^incomplete$/i.test(row.cells.lineType) ? "Trailer" : "Charge"));
  return {
    format: "cps-billing",
    encoding: source.encoding,
    records: [inspected(header, "Header"), ...rows],
    findings,
  };
}

/** Every record's named fields, and every fault that shows without knowing the parties. It never throws. */
export function inspectCps(bytes: Uint8Array, filename = ""): CpsInspection {
  return detectCps(bytes, filename) === "cps-billing"
    ? inspectBilling(bytes)
    : inspectRecords(bytes, baseName(filename));
}
