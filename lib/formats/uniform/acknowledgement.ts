import {
  constant,
  countOf,
  delimitedRecord,
  findingOn,
  maybe,
  oneOf,
  quantity,
  quote,
  readRecordFile,
  RecordLog,
  splitCells,
  TOP,
  words,
  writtenDate,
  type DelimitedValue,
  type RecordFile,
  type TextLine,
  type Writable,
} from "../records";

export const UNIFORM_ACK_STATUSES = { A: "Accepted", E: "Rejected", AE: "Accepted with errors" } as const;

export const UNIFORM_RETURN_CODES = {
  DISC: "Discontinued",
  NOTAVAIL: "Not available",
  INVALID: "Invalid item",
  PRICE: "Price corrected",
  SHIPDATE: "Ships on another date",
} as const;

const date = writtenDate(
  "mm/dd/yy",
  /^(?<month>\d\d?)\/(?<day>\d\d?)\/(?<year>\d\d|\d{4})$/,
  (iso) => `${iso.slice(5, 7)}/${iso.slice(8)}/${iso.slice(2, 4)}`,
);

const header = delimitedRecord("Header", {
  version: constant("V1.0"),
  orderNumber: words(20).named("PO number"),
  status: oneOf(UNIFORM_ACK_STATUSES).named("Accepted"),
  errorCount: quantity(6).named("Line items with error"),
  salesOrderNumber: maybe(words(20)),
  salesOrderDate: maybe(date),
  shipDate: maybe(date).named("Shipment date"),
  message: maybe(words(100)),
});

const detail = delimitedRecord("Line", {
  lineNumber: quantity(5).named("Line item number"),
  code: oneOf(UNIFORM_RETURN_CODES).named("Return code"),
  descriptor1: maybe(words(20)).named("Return descriptor 1"),
  descriptor2: maybe(words(20)).named("Return descriptor 2"),
});

type Header = Omit<DelimitedValue<typeof header>, "errorCount">;
export type UniformAckLine = DelimitedValue<typeof detail>;
export type UniformAck = Header & { lines: UniformAckLine[] };
export type UniformAckToWrite = Writable<Header> & { lines: Writable<UniformAckLine>[] };

const START = /^\s*"?V1\.0"? *([,;\t|])/i;

export function isUniformAck(head: string): boolean {
  return new RegExp(`${START.source}.*\\1 *"?(A|E|AE)"? *\\1`, "i").test(head.slice(0, 300));
}

function readLines([first, ...rest]: TextLine[]): Omit<RecordFile<UniformAck>, "encoding"> {
  const log = new RecordLog();
  const { records, findings } = log;
  if (!first) return { records, findings: [findingOn(TOP, "error", "uniform.missing", "The file has no header.")] };
  const separator = START.exec(first.text)?.[1] ?? ",";
  if (separator !== ",") {
    const message = `Fields are separated by ${separator === "\t" ? "tabs" : quote(separator)}, but should be separated by commas.`;
    findings.push(findingOn(first, "warning", "uniform.separator", message));
  }
  const cellsOf = ({ text }: TextLine) => splitCells(text, separator, { quoted: true });
  const { errorCount, ...fields } = log.read(header, first, cellsOf(first)).partial;
  // A spreadsheet saves an empty row as a row of separators.
  const filled = rest.filter(({ text }) => text.replaceAll(separator, "").trim() !== "");
  const lines = filled.map((line) => log.read(detail, line, cellsOf(line)).partial);
  if (errorCount !== undefined && errorCount !== lines.length) {
    const message = `The header counts ${countOf(errorCount, "line item")} with errors, but the file lists ${lines.length}.`;
    findings.push(findingOn(first, "error", "totals.line-count", message));
  }
  return { value: { ...fields, lines } as UniformAck, records, findings };
}

/** Reads a vendor's CSV answer to a Uniform order, in any encoding. It never throws. */
export function readUniformAck(bytes: Uint8Array): RecordFile<UniformAck> {
  return readRecordFile(bytes, readLines);
}

/** Works out the count of lines. Throws a `FieldError` rather than cut or alter a value. */
export function writeUniformAck({ lines, ...fields }: UniformAckToWrite): string {
  const cell = (value: string): string => (/[",]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
  const rows = [header.write({ ...fields, errorCount: lines.length }), ...lines.map((line) => detail.write(line))];
  return rows.map((values) => `${values.map(cell).join(",")}\r\n`).join("");
}
