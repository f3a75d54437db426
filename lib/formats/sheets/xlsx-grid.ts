import readXlsxFile from "read-excel-file/universal";
import { cleanCell } from "./cell";
import { HEADER_SEARCH_ROWS, Refusal, tooManyColumns, tooManyRows, type GridRow, type SheetLimits } from "./types";
import { storedZip, unzip, type ZipEntry } from "./zip";

export interface Worksheet {
  name: string;
  rows: GridRow[];
}

const EXCEL_ROWS = 1_048_576;
const ROW_OR_CELL = /<(?:\w+:)?(row|c)\s[^<>]*>/g;

/** The parser fills in every gap, so one far-off cell would cost as much as a full sheet. Returns the area filled. */
function measure(xml: string, limits: SheetLimits): number {
  let [height, width, lastRow] = [0, 0, 0];
  for (const [tag, name] of xml.matchAll(ROW_OR_CELL)) {
    const address = /\sr\s*=\s*["']([^"']*)/.exec(tag)?.[1];
    if (address === undefined) continue;
    const [, letters = "", digits] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
    const row = Number(digits);
    if (!(row <= EXCEL_ROWS)) throw new Error("A cell has an impossible address.");
    lastRow = Math.max(lastRow, row);
    if (name === "row" || tag.endsWith("/>")) continue;
    height = Math.max(height, row);
    width = Math.max(
      width,
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    );
    if (height > limits.rows + HEADER_SEARCH_ROWS) throw tooManyRows(limits);
    if (width > limits.columns) throw tooManyColumns(limits);
  }
  return height * width + lastRow;
}

function vet(entries: ZipEntry[], limits: SheetLimits): ZipEntry[] {
  let area = 0;
  return entries.map(({ name, data }) => {
    const xml = new TextDecoder().decode(data);
    if (!xml.includes("sheetData")) return { name, data };
    area += measure(xml, limits);
    if (area > (limits.rows + HEADER_SEARCH_ROWS) * limits.columns + EXCEL_ROWS) {
      throw new Refusal("sheet.limit", "The workbook has too many cells. Save the sheet that you need by itself.");
    }
    // The parser reads #N/A as an empty cell, which would pass for a value left out on purpose.
    const shown = xml.replace(ROW_OR_CELL, (tag) => tag.replace(' t="e"', ' t="str"'));
    return { name, data: new TextEncoder().encode(shown) };
  });
}

function cellText(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (value instanceof Date) {
    return Number.isNaN(value.getTime()) ? "#VALUE!" : value.toISOString().replace(/(T00:00:00)?\.\d+Z$/, "");
  }
  // Excel shows 15 digits, and stores binary noise after them.
  return typeof value === "number" ? String(Number(value.toPrecision(15))) : cleanCell(String(value));
}

/** The archive is unpacked here, within the limits, so that the parser is never handed anything to inflate. */
export async function xlsxGrids(bytes: Uint8Array, limits: SheetLimits): Promise<Worksheet[]> {
  try {
    const entries = await unzip(bytes, /^xl\/.*\.xml(\.rels)?$/, limits.unpackedBytes);
    if (!entries.some(({ name }) => name === "xl/workbook.xml")) {
      throw new Refusal(
        "sheet.unreadable",
        "The file is an archive, but not an XLSX workbook. Save it as XLSX or CSV.",
      );
    }
    const sheets = await readXlsxFile(storedZip(vet(entries, limits)));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((cells, index) => ({ row: index + 1, line: index + 1, offset: 0, values: cells.map(cellText) })),
    }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal("sheet.unreadable", "The workbook is damaged or incomplete. Save it again as XLSX or CSV.");
  }
}
