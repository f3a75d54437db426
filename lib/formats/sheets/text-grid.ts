import { CsvError, parse } from "csv-parse/sync";
import { cleanCell } from "./cell";
import type { DecodedText } from "./decode-text";
import { HEADER_SEARCH_ROWS, Refusal, tooManyColumns, tooManyRows, type GridRow, type SheetLimits } from "./types";

const SEPARATORS = ["\t", ",", ";", "|"];
const MAX_ROW_LENGTH = 65_536;

interface Body {
  text: string;
  firstLine: number;
  lineOffsets: number[];
}

function splitRows(body: Body, separator: string, maxRows: number): { rows: GridRow[]; fault?: Refusal } {
  const rows: GridRow[] = [];
  let line = body.firstLine;
  const place = (): GridRow => ({ row: rows.length + 1, line, offset: body.lineOffsets[line - 1] ?? 0, values: [] });
  try {
    parse(body.text, {
      delimiter: separator,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      raw: true,
      to: maxRows,
      on_record(parsed) {
        const { record, raw } = parsed as unknown as { record: string[]; raw: string };
        const text = raw.replace(/\n$/, "");
        rows.push({ ...place(), values: record.map(cleanCell), text });
        line += text.split("\n").length;
        return null;
      },
    });
    return { rows };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const what = error.code === "CSV_QUOTE_NOT_CLOSED" ? "that is never closed" : "that closes before its cell ends";
    return { rows, fault: new Refusal("sheet.quote", `Row ${rows.length + 1} has a quotation mark ${what}.`, place()) };
  }
}

/** Spreadsheets often save thousands of empty rows below the data. They should not count towards the limit. */
function withoutEmptyTail(text: string): string {
  let end = text.length;
  while (end > 0 && " \t\n,;|".includes(text[end - 1]!)) end--;
  const lineEnd = text.indexOf("\n", end);
  return lineEnd < 0 ? text : text.slice(0, lineEnd);
}

/** A cheap pass that spares the parser a file that is sure to be refused. */
function refuseIfHuge(text: string, limits: SheetLimits): void {
  let [rows, lines, lineStart, quoted] = [0, 1, 0, false];
  for (let at = 0; at < text.length; at++) {
    if (at - lineStart > MAX_ROW_LENGTH) {
      throw new Refusal("sheet.limit", `Line ${lines} is longer than 65,536 characters, so it is not a table's row.`);
    }
    if (text[at] === '"') quoted = !quoted;
    if (text[at] !== "\n") continue;
    lines++;
    lineStart = at + 1;
    // A line break in a quoted cell does not end its row.
    if (!quoted && ++rows > limits.rows + HEADER_SEARCH_ROWS) throw tooManyRows(limits);
  }
}

/** Splits text at the separator that a `sep=` line names, or else the one that `score` likes best. */
export function textGrid(
  decoded: DecodedText,
  limits: SheetLimits,
  score: (rows: GridRow[]) => number,
): { rows: GridRow[]; separator: string } {
  // Excel hides this line, so it takes no row number.
  const hint = /^"?sep=([^\n"])"?[,;\t|]*(\n|$)/i.exec(decoded.text);
  const text = withoutEmptyTail(decoded.text.slice(hint?.[0].length ?? 0));
  refuseIfHuge(text, limits);
  const body = { text, firstLine: hint ? 2 : 1, lineOffsets: decoded.lineOffsets };

  const top = { ...body, text: text.slice(0, 2 * MAX_ROW_LENGTH) };
  const trials = (hint ? [hint[1]!] : SEPARATORS).map((separator) => {
    const { rows } = splitRows(top, separator, HEADER_SEARCH_ROWS);
    return { separator, score: score(rows), width: Math.max(0, ...rows.map(({ values }) => values.length)) };
  });
  const { separator } = trials.toSorted((a, b) => b.score - a.score || b.width - a.width)[0]!;

  const maxRows = limits.rows + HEADER_SEARCH_ROWS + 1;
  const { rows, fault } = splitRows(body, separator, maxRows);
  if (fault) throw fault;
  if (rows.length === maxRows) throw tooManyRows(limits);
  if (rows.some(({ values }) => values.findLastIndex(Boolean) >= limits.columns)) throw tooManyColumns(limits);
  return { rows, separator };
}
