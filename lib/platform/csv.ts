export type Cell = string | number | boolean | null | undefined;

/** A spreadsheet runs a cell that starts like this as a formula, so such text gets an apostrophe first. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;

export function csvLine(cells: Cell[]): string {
  const written = cells.map((cell) => {
    const text = typeof cell === "string" && FORMULA.test(cell) ? `'${cell}` : String(cell ?? "");
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${written.join(",")}\r\n`;
}

export type CsvColumns<Row> = Record<string, (row: Row) => Cell>;

/** Starts with a byte-order mark, without which Excel misreads UTF-8. */
export async function* csvFile<Row>(columns: CsvColumns<Row>, rows: AsyncIterable<Row>): AsyncGenerator<Uint8Array> {
  let text = `\uFEFF${csvLine(Object.keys(columns))}`;
  for await (const row of rows) {
    text += csvLine(Object.values(columns).map((cell) => cell(row)));
    if (text.length < 65_536) continue;
    yield Buffer.from(text);
    text = "";
  }
  yield Buffer.from(text);
}
