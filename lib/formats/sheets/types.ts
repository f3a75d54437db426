import type { Finding, Severity } from "../finding";
import type { RecordPlace } from "../records";

export interface SheetLimits {
  bytes: number;
  /** Below the header. */
  rows: number;
  columns: number;
  /** What the parts of a workbook may add up to once unpacked. */
  unpackedBytes: number;
}

export const SHEET_LIMITS: Readonly<SheetLimits> = {
  bytes: 20_000_000,
  rows: 100_000,
  columns: 100,
  unpackedBytes: 100_000_000,
};

/** The header must be within this many rows of the top. */
export const HEADER_SEARCH_ROWS = 50;

export interface ColumnSpec {
  title: string;
  /** Other titles for it. Case, spacing and punctuation never matter. */
  aliases?: readonly string[];
  /** The header must have it. Whether a cell may be empty is the caller's affair. */
  required?: boolean;
}

export interface SheetOptions<Key extends string> {
  columns: Readonly<Record<Key, ColumnSpec>>;
  /** With no header in sight, take the columns to be in the order of `columns`. */
  allowHeaderless?: boolean;
  /** The worksheet to read. By default it is the one that has the columns. */
  worksheet?: string;
  /** A label that `TextDecoder` knows, for text with no byte-order mark. */
  encoding?: string;
  limits?: Partial<SheetLimits>;
}

/** In a workbook, `line` is the row and `offset` is 0. */
export interface RowPlace extends RecordPlace {
  /** As a spreadsheet program numbers it. */
  row: number;
}

export interface GridRow extends RowPlace {
  /** Trimmed, in the file's own order. */
  values: string[];
  /** As it was written, if the table is text. */
  text?: string;
}

export interface SheetFinding extends Finding {
  /** Absent when it is about the whole table. */
  row?: number;
  /** The column's key. `element` has its title. */
  field?: string;
  /** A setting, such as the order of day and month, would settle it. */
  ambiguous?: true;
}

export interface SheetRow<Key extends string> extends GridRow {
  /** Empty for a column that the table does not have. */
  cells: Record<Key, string>;
  /** Faults in the row's shape. If there are any, its cells may be in the wrong columns. */
  findings: SheetFinding[];
}

export type SheetSource = { kind: "text"; encoding: string; separator: string } | { kind: "xlsx"; worksheet: string };

export interface Sheet<Key extends string> {
  source?: SheetSource;
  header?: GridRow;
  /** Where each column that was found is, from 0. */
  positions: Partial<Record<Key, number>>;
  /** Without blank ones. */
  rows: SheetRow<Key>[];
  /** About the table as a whole. After an error there are no rows. */
  findings: SheetFinding[];
}

/** Why a table cannot be read at all. It never leaves this folder: the readers turn it into a finding. */
export class Refusal extends Error {
  readonly finding: SheetFinding;

  constructor(code: string, message: string, at?: RowPlace) {
    super(message);
    this.finding = sheetFinding("error", code, message, at);
  }
}

export function sheetFinding(severity: Severity, code: string, message: string, at?: RowPlace): SheetFinding {
  return { severity, code, message, offset: at?.offset ?? 0, line: at?.line ?? 1, ...(at && { row: at.row }) };
}

export function tooManyRows(limits: SheetLimits): Refusal {
  const limit = limits.rows.toLocaleString("en-GB");
  return new Refusal("sheet.limit", `The table has more than ${limit} rows. Split it into smaller files.`);
}

export function tooManyColumns(limits: SheetLimits): Refusal {
  return new Refusal("sheet.limit", `The table has more than ${limits.columns} columns. Delete those not needed.`);
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toLocaleString("en-GB", { maximumSignificantDigits: 3 })} MB`;
}
