import { normalise } from "@/lib/formats/grammar/decimal";
import { ambiguous, bad, good, quote, type Reading } from "@/lib/formats/records";
import {
  cellFinding,
  type CellRemark,
  type ColumnSpec,
  isScientific,
  moneyColumnReader,
  penceToDecimal,
  readCell,
  type Sheet,
  type SheetFinding,
  sheetFinding,
} from "@/lib/formats/sheets";

export const PRODUCT_COLUMN = {
  title: "Product",
  aliases: ["Product code", "Code", "ISBN", "ISBN-13", "EAN", "GTIN", "UPC", "Barcode", "Item", "SKU"],
  required: true,
};
export const DESCRIPTION_COLUMN = { title: "Description", aliases: ["Title", "Name", "Product name"] };

export function readProduct(text: string): Reading<string> {
  if (isScientific(text))
    return bad(`The spreadsheet has shortened the code to ${text}. Format the column as text, and type it again.`);
  if (/^(grand |sub-?)?totals?:?$|^[^\p{L}\p{N}]+$/iu.test(text))
    return bad(`${quote(text)} is not a product. Take this row out.`);
  // A spreadsheet that takes a code for a number may give it thousands or decimals.
  const digits = text.replace(/[.,]0{1,2}$/, "").replace(/[ -]|(?<=\d)[,.'](?=\d{3}\b)/g, "");
  if (/^\d{11}$/.test(digits))
    return good(`0${digits}`, "It has 11 digits, so it is read as a UPC that has lost its first 0.");
  if (/^(\d{8}|\d{12,14})$/.test(digits)) return good(digits);
  return readWords(30)(text);
}

export function readWords(most: number): (text: string) => Reading<string> {
  return (text) =>
    text.length > most
      ? bad(`${quote(text)} is longer than ${most} characters.`)
      : good(text.replace(/[\s\p{Cc}]+/gu, " "));
}

export function readCount(text: string): Reading<string> {
  const plain = text.replace(/^\+|[.,]0{1,2}$/g, "");
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(text))
    return ambiguous(`In ${quote(text)}, the point could divide thousands. Leave it out.`);
  const digits = /^[1-9]\d{0,2}([,. ']\d{3})+$/.test(plain) ? plain.replace(/\D/g, "") : plain;
  return /^\d{1,9}$/.test(digits) && Number(digits) > 0
    ? good(normalise(digits))
    : bad(`${quote(text)} is not a whole number above 0.`);
}

/** A reader for one column of prices, which may have four decimal places. */
export function priceReader(column: string[]): (text: string) => Reading<string> {
  const bare = (text: string): string => text.replace(/[$€]|EUR|USD/i, "").trim() || text;
  const read = moneyColumnReader(column.map(bare));
  return (text) => {
    const fine = /^£?(\d{1,10})[.,](\d{4})$/.exec(bare(text));
    if (fine) return good(normalise(`${fine[1]}.${fine[2]}`));
    const pence = read(bare(text));
    if (!pence.ok) return pence;
    return pence.value < 0 ? bad(`${quote(text)} is below 0.`) : good(normalise(penceToDecimal(pence.value)));
  };
}

export type CellReader<Key extends string> = <Value>(
  field: Key,
  read: (text: string) => Reading<Value>,
) => Value | undefined;

/** Makes a value of each row that has no error, and findings that name the row and the column of each fault. */
export function readRows<Key extends string, Row>(
  sheet: Sheet<Key>,
  columns: Record<Key, ColumnSpec>,
  make: (cell: CellReader<Key>) => Row,
): { rows: Row[]; findings: SheetFinding[] } {
  const findings = [...sheet.findings];
  const rows = sheet.rows.flatMap((row) => {
    findings.push(...row.findings);
    if (row.findings.length > 0) return [];
    const remarks: CellRemark<Key>[] = [];
    const made = make((field, read) => {
      if (row.cells[field] === "" && columns[field].required)
        remarks.push({ severity: "error", field, message: "It is empty." });
      return readCell(remarks, field, row.cells[field], read) ?? undefined;
    });
    findings.push(...remarks.map((remark) => cellFinding(sheet, row, columns[remark.field].title, remark)));
    return remarks.some(({ severity }) => severity === "error") ? [] : [made];
  });
  if (sheet.rows.length === 0 && !findings.some(({ severity }) => severity === "error")) {
    findings.push(sheetFinding("error", "sheet.empty", "The table has no rows."));
  }
  return { rows, findings };
}
