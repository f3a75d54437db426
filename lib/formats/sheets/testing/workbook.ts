import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";
import { columnLetter } from "../cell";

/** A string, a number, a day number shown as a date, an error such as `#N/A`, or nothing. */
export type TestCell = string | number | { date: number } | { error: string } | null;

function cellXml(cell: TestCell, address: string): string {
  if (cell === null) return "";
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "string") {
    return `<c r="${address}" t="inlineStr"><is><t>${cell.replaceAll("&", "&amp;")}</t></is></c>`;
  }
  return "date" in cell
    ? `<c r="${address}" s="1"><v>${cell.date}</v></c>`
    : `<c r="${address}" t="e"><v>${cell.error}</v></c>`;
}

function sheetXml(rows: TestCell[][]): string {
  const xml = rows.map(
    (cells, at) =>
      `<row r="${at + 1}">${cells.map((cell, n) => cellXml(cell, columnLetter(n) + (at + 1))).join("")}</row>`,
  );
  return `<worksheet><sheetData>${xml.join("")}</sheetData></worksheet>`;
}

/** The least that a reader needs of an XLSX file. A hole in a list of rows is a row that the file leaves out. */
export async function workbook(sheets: Record<string, TestCell[][]>, { zip64 = false } = {}): Promise<Uint8Array> {
  const names = Object.keys(sheets);
  const relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const zip = new ZipFile();
  const add = (path: string, xml: string): void =>
    zip.addBuffer(Buffer.from(xml), path, { forceZip64Format: zip64, mtime: new Date(2027, 0) });
  const listed = names.map((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="r${n}"/>`);
  const related = names.map(
    (_, n) => `<Relationship Id="r${n}" Type="${relationships}/worksheet" Target="worksheets/s${n}.xml"/>`,
  );
  add("xl/workbook.xml", `<workbook xmlns:r="${relationships}"><sheets>${listed.join("")}</sheets></workbook>`);
  add("xl/_rels/workbook.xml.rels", `<Relationships>${related.join("")}</Relationships>`);
  add("xl/styles.xml", '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>');
  names.forEach((name, n) => add(`xl/worksheets/s${n}.xml`, sheetXml(sheets[name]!)));
  zip.end({ forceZip64Format: zip64, comment: "" });
  return new Uint8Array(await buffer(zip.outputStream));
}
