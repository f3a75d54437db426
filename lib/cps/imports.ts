import { z } from "zod";
import {
  cellFinding,
  type CellRemark,
  type ColumnSpec,
  readSheet,
  type SheetFinding,
  sheetFinding,
} from "@/lib/formats/sheets";
import { line, optional } from "@/lib/platform/fields";

/** Faulty rows may run on further than sound ones, since each needs mending. */
const SHOWN = { rows: 100, faultyRows: 1000 };

export const flag = optional(z.union([z.boolean(), z.stringbool()])).transform((given) => given ?? false);

export const importOptions = z.object({
  /** Without it nothing is saved, and the report is a preview. */
  commit: flag,
  dateOrder: optional(z.enum(["day-first", "month-first"])),
  decimalMark: optional(z.enum([".", ","])),
  filename: optional(line(255)),
});

/** A file's bytes, or rows that were pasted. */
export type Table = { content: Uint8Array | string };

export interface ReportRow {
  row: number;
  /** As they were understood if the row is good, and otherwise as they were typed. */
  cells: string[];
  findings: Pick<SheetFinding, "severity" | "message" | "ambiguous">[];
}

export interface ImportReport {
  columns: string[];
  /** The first of the rows: those with errors, then those with warnings, then the rest. */
  rows: ReportRow[];
  /** About the table as a whole. */
  findings: ReportRow["findings"];
  good: number;
  bad: number;
  /** How many rows can be imported. A bill goes in whole or not at all. */
  ready: number;
  /** What was saved, unless this is a preview. */
  summary?: string;
  billId?: number;
}

export const hasError = ({ findings }: Pick<ReportRow, "findings">): boolean =>
  findings.some(({ severity }) => severity === "error");

export function reportOn(columns: string[], rows: ReportRow[], findings: ReportRow["findings"]): ImportReport {
  const plain = (all: ReportRow["findings"]): ReportRow["findings"] =>
    all.map(({ severity, message, ambiguous }) => ({ severity, message, ambiguous }));
  const rank = (row: ReportRow): number => (hasError(row) ? 0 : row.findings.length > 0 ? 1 : 2);
  const bad = rows.filter(hasError).length;
  const shown = rows
    .toSorted((a, b) => rank(a) - rank(b))
    .slice(0, Math.max(SHOWN.rows, Math.min(bad, SHOWN.faultyRows)));
  const good = rows.length - bad;
  return {
    columns,
    rows: shown.map(({ row, cells, findings: own }) => ({ row, cells, findings: plain(own) })),
    findings: plain(findings),
    good,
    bad,
    ready: good,
  };
}

interface ListFormat<Key extends string, Item> {
  columns: Record<Key, ColumnSpec>;
  /** Returns the row's item, having put any fault among the remarks. */
  read(cells: Record<NoInfer<Key>, string>, remarks: CellRemark<NoInfer<Key>>[]): Item;
  show(item: Item): string[];
  /** Two rows with the same key are a fault in the second, which is put on this column. */
  key: [column: NoInfer<Key>, of: (item: Item) => string];
}

/** Reads a list whose rows stand alone, such as lines or codes. */
export async function readList<Key extends string, Item>(
  { content }: Table,
  format: ListFormat<Key, Item>,
): Promise<{ items: Item[]; report: ImportReport }> {
  const { columns, key } = format;
  const sheet = await readSheet(content, { columns, allowHeaderless: typeof content === "string" });
  const seen = new Map<string, number>();
  const items: Item[] = [];
  const rows = sheet.rows.map((row): ReportRow => {
    const typed = { row: row.row, cells: Object.values<string>(row.cells) };
    if (row.findings.length > 0) return { ...typed, findings: row.findings };
    const remarks: CellRemark<Key>[] = [];
    for (const field of Object.keys(columns) as Key[]) {
      if (!columns[field].required || row.cells[field]) continue;
      remarks.push({ severity: "error", field, message: "This must be filled in." });
    }
    const item = format.read(row.cells, remarks);
    const earlier = hasError({ findings: remarks }) ? undefined : seen.get(key[1](item));
    if (earlier) remarks.push({ severity: "error", field: key[0], message: `This is also in row ${earlier}.` });
    const findings = remarks.map((remark) => cellFinding(sheet, row, columns[remark.field].title, remark));
    if (hasError({ findings })) return { ...typed, findings };
    seen.set(key[1](item), row.row);
    items.push(item);
    return { row: row.row, cells: format.show(item), findings };
  });
  const titles = Object.values<ColumnSpec>(columns).map(({ title }) => title);
  const empty = rows.length === 0 && !hasError(sheet);
  const findings = empty
    ? [sheetFinding("error", "sheet.empty", "There are no rows below the header.")]
    : sheet.findings;
  return { items, report: reportOn(titles, rows, findings) };
}
