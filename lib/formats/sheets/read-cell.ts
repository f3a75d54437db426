import { bad, type Reading } from "../records";
import { columnLetter, isSpreadsheetError } from "./cell";
import { sheetFinding, type Sheet, type SheetFinding, type SheetRow } from "./types";

/** Something to say about one value, before it is given a place. */
export interface CellRemark<Key extends string> {
  severity: "error" | "warning";
  field: Key;
  message: string;
  ambiguous?: true;
}

/** Reads one value, and adds any problem or note to `remarks`. Empty text and faulty text both give `null`. */
export function readCell<Key extends string, T>(
  remarks: CellRemark<Key>[],
  field: Key,
  text: string,
  read: (text: string) => Reading<T>,
): T | null {
  if (text === "") return null;
  const reading = isSpreadsheetError(text)
    ? bad(`The spreadsheet has the error ${text} in place of a value.`)
    : read(text);
  if (!reading.ok) {
    remarks.push({ severity: "error", field, message: reading.problem, ...(reading.ambiguous && { ambiguous: true }) });
    return null;
  }
  if (reading.note !== undefined) remarks.push({ severity: "warning", field, message: reading.note });
  return reading.value;
}

/** A remark as a finding that names its row and its column. `title` serves if the table has no such column. */
export function cellFinding<Key extends string>(
  sheet: Sheet<Key>,
  row: SheetRow<Key>,
  title: string,
  { severity, field, message, ambiguous }: CellRemark<Key>,
): SheetFinding {
  const index = sheet.positions[field];
  const element = (index !== undefined && sheet.header?.values[index]) || title;
  const column = index === undefined ? element : `column ${columnLetter(index)} (${element})`;
  const code = ambiguous ? "sheet.ambiguous" : severity === "error" ? "sheet.value" : "sheet.check";
  const finding = sheetFinding(severity, code, `Row ${row.row}, ${column}: ${message}`, row);
  return { ...finding, element, field, ...(ambiguous && { ambiguous }) };
}
