import { listOf, quote } from "../records";
import { columnLetter, looseKey } from "./cell";
import {
  HEADER_SEARCH_ROWS,
  Refusal,
  sheetFinding,
  tooManyRows,
  type ColumnSpec,
  type GridRow,
  type Sheet,
  type SheetFinding,
  type SheetLimits,
  type SheetOptions,
  type SheetRow,
} from "./types";

type Columns<Key extends string> = SheetOptions<Key>["columns"];

export interface HeaderMatch<Key extends string> {
  row: GridRow;
  /** The column that each of the row's cells names, if any. */
  keys: (Key | undefined)[];
  score: number;
}

const isBlank = (row: GridRow): boolean => row.values.every((value) => value === "");

/** The row near the top that names the most columns. Titles and notes above it name few or none. */
export function findHeader<Key extends string>(rows: GridRow[], columns: Columns<Key>): HeaderMatch<Key> | undefined {
  const known = new Map<string, Key>();
  for (const [key, { title, aliases = [] }] of Object.entries(columns) as [Key, ColumnSpec][]) {
    for (const name of [title, ...aliases]) known.set(looseKey(name), key);
  }
  // People add hints such as "(optional)" to a title.
  const keyOf = (title: string): Key | undefined =>
    known.get(looseKey(title)) ?? known.get(looseKey(title.replace(/\([^()]*\)\W*$/, "")));

  let best: HeaderMatch<Key> | undefined;
  for (const row of rows.slice(0, HEADER_SEARCH_ROWS)) {
    const keys = row.values.map(keyOf);
    const score = new Set(keys.filter(Boolean)).size;
    if (score > (best?.score ?? 0)) best = { row, keys, score };
  }
  return best;
}

function placeColumns<Key extends string>(header: HeaderMatch<Key>, columns: Columns<Key>): Sheet<Key>["positions"] {
  const positions: Sheet<Key>["positions"] = {};
  header.keys.forEach((key, index) => {
    if (key === undefined) return;
    const earlier = positions[key];
    if (earlier !== undefined) {
      const both = [earlier, index].map((at) => `${columnLetter(at)} (${quote(header.row.values[at]!)})`).join(" and ");
      const message = `Columns ${both} could both be ${columns[key].title}. Rename or delete one of them.`;
      throw new Refusal("sheet.duplicate-column", message, header.row);
    }
    positions[key] = index;
  });
  const missing = (Object.keys(columns) as Key[]).filter((key) => columns[key].required && !(key in positions));
  if (missing.length > 0) {
    const titles = listOf(
      missing.map((key) => quote(columns[key].title)),
      "or",
    );
    throw new Refusal(
      "sheet.missing-column",
      `The header in row ${header.row.row} has no ${titles} column.`,
      header.row,
    );
  }
  return positions;
}

function unknownColumns<Key extends string>({ row, keys }: HeaderMatch<Key>, body: GridRow[]): SheetFinding[] {
  return row.values.flatMap((title, index) => {
    if (keys[index] !== undefined || !body.some(({ values }) => values[index])) return [];
    const what = title === "" ? "has no title" : `(${quote(title)}) is not a known column`;
    const message = `Column ${columnLetter(index)} ${what}, so it is left out.`;
    return [sheetFinding("warning", "sheet.unknown-column", message, row)];
  });
}

function shapeFindings(row: GridRow, width: number): SheetFinding[] {
  const beyond = row.values.findLastIndex(Boolean);
  if (beyond < width) return [];
  const message =
    `Row ${row.row} has ${quote(row.values[beyond]!)} in column ${columnLetter(beyond)}, past the last column. ` +
    "If a value holds the separator, put it in quotation marks.";
  return [sheetFinding("error", "sheet.extra-cells", message, row)];
}

/** Finds the header, and gives each row below it its cells by key. */
export function mapColumns<Key extends string>(
  grid: GridRow[],
  { columns, allowHeaderless }: SheetOptions<Key>,
  limits: SheetLimits,
): Sheet<Key> {
  if (grid.every(isBlank)) throw new Refusal("sheet.empty", "There is nothing in the table.");
  const keys = Object.keys(columns) as Key[];
  const found = findHeader(grid, columns);
  // Where a header may be left out, a row of data can have one cell that happens to be a title.
  const byChance = allowHeaderless && found?.score === 1 && found.row.values.filter(Boolean).length > 2;
  const header = byChance ? undefined : found;
  const titles = keys.map((key) => columns[key].title).join(", ");
  if (!header && !allowHeaderless) {
    const message = `No header was found in the first ${HEADER_SEARCH_ROWS} rows. The columns are: ${titles}.`;
    throw new Refusal("sheet.no-header", message);
  }

  const positions = header
    ? placeColumns(header, columns)
    : (Object.fromEntries(keys.map((key, index) => [key, index])) as Sheet<Key>["positions"]);
  // Exports that were joined, or printed in pages, repeat their header.
  const repeatsHeader = (row: GridRow): boolean =>
    header !== undefined && header.row.values.every((title, index) => title === (row.values[index] ?? ""));
  const body = grid.slice(header?.row.row ?? 0).filter((row) => !isBlank(row) && !repeatsHeader(row));
  if (body.length > limits.rows) throw tooManyRows(limits);

  const width = header?.row.values.length ?? keys.length;
  const rows = body.map((row): SheetRow<Key> => {
    const cells = {} as Record<Key, string>;
    for (const key of keys) cells[key] = row.values[positions[key] ?? Infinity] ?? "";
    return { ...row, cells, findings: shapeFindings(row, width) };
  });
  const findings = header
    ? unknownColumns(header, body)
    : [sheetFinding("warning", "sheet.no-header", `With no header, the columns are taken to be: ${titles}.`)];
  return { header: header?.row, positions, rows, findings };
}
