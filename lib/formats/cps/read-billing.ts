import { bad, good, listOf, quote, type Reading } from "../records";
import {
  cellFinding,
  dateColumnReader,
  dateOrderOf,
  isScientific,
  looseKey,
  moneyColumnReader,
  readCell,
  readSheet,
  type CellRemark,
  type DateOrder,
  type DecimalMark,
  type RowPlace,
  type Sheet,
  type SheetFinding,
  type SheetOptions,
  type SheetSource,
} from "../sheets";
import { BILLING_COLUMNS, BILLING_VALUES, type Charge, type IncompleteOrders } from "./billing";
import { readPhoneNumber } from "./phone-number";
import { readOrderNumber, readReferenceNumber, readResellerId } from "./typed-values";

type Key = keyof Charge;
type Cells = Record<Key, string>;
type Reader<T> = (text: string) => Reading<T>;

export interface BillingOptions extends Pick<SheetOptions<Key>, "worksheet" | "encoding" | "limits"> {
  dateOrder?: DateOrder;
  decimalMark?: DecimalMark;
}

export interface BillingFile {
  source?: SheetSource;
  /** Without the rows that have an error. */
  charges: (Charge & RowPlace)[];
  incomplete?: IncompleteOrders;
  /** Of `charges` and `incomplete`, so it is the bill's total only if no finding is an error. */
  totalPence: number;
  findings: SheetFinding[];
}

function listed(values: readonly string[]): Reader<string> {
  const known = new Map(values.map((value) => [looseKey(value), value]));
  return (text) => {
    const value = known.get(looseKey(text));
    return value ? good(value) : good(text, `${quote(text)} is not one of ${listOf(values, "or")}.`);
  };
}

const LISTED = Object.fromEntries(
  Object.entries(BILLING_VALUES).map(([key, values]) => [key, listed(values)]),
) as Record<keyof typeof BILLING_VALUES, Reader<string>>;

/** An order is charged for even if it was rejected for this very value, so a faulty one is kept as it is. */
function asSent(read: Reader<string | null>): Reader<string | null> {
  return (text) => {
    const reading = read(text);
    return reading.ok || isScientific(text) ? reading : good(text, reading.problem);
  };
}

/** A description may hold a semicolon of its own, so only one before a code divides the list. */
function readErrors(text: string): Reading<Charge["errors"]> {
  const items = text.replace(/;$/, "").split(/;\s*(?=\d{1,4}\s*(?:\p{Pd}|;|$))/u);
  const errors = items.flatMap((item) => {
    const parts = /^(\d{1,4})\s*(?:\p{Pd}(.*))?$/su.exec(item);
    return parts ? [{ code: Number(parts[1]), text: parts[2]?.trim() ?? "" }] : [];
  });
  return good(
    errors,
    errors.length < items.length ? `${quote(text)} is not a list like "29-Reason; 42-Reason".` : undefined,
  );
}

function readCount(text: string): Reading<number> {
  const count = /^(\d{1,9})( orders?)?$/i.exec(text)?.[1];
  return count ? good(Number(count)) : bad(`${quote(text)} is not a count such as "3 orders".`);
}

function isTrailer(cells: Cells): boolean {
  return (
    cells.orderNumber === "" && (looseKey(cells.lineType) === "incomplete" || cells.effectiveDate === "00-00-0000")
  );
}

function requireCells(cells: Cells, fields: Key[], remarks: CellRemark<Key>[]): void {
  for (const field of fields) {
    if (cells[field] === "") remarks.push({ severity: "error", field, message: "This must be filled in." });
  }
}

interface Readers {
  date: Reader<string>;
  money: Reader<number>;
}

function readCharge(cells: Cells, readers: Readers, remarks: CellRemark<Key>[]): Charge {
  const read = <T>(key: Key, reader: Reader<T>): T | null => readCell(remarks, key, cells[key], reader);
  requireCells(cells, ["orderNumber", "effectiveDate", "orderType", "transactionType", "pence"], remarks);
  return {
    orderNumber: read("orderNumber", asSent(readOrderNumber)) ?? "",
    effectiveDate: read("effectiveDate", readers.date) ?? "",
    resellerId: read("resellerId", asSent(readResellerId)) ?? "",
    lineType: read("lineType", LISTED.lineType) ?? "",
    interface: read("interface", LISTED.interface) ?? "",
    orderType: read("orderType", LISTED.orderType) ?? "",
    transactionType: read("transactionType", LISTED.transactionType) ?? "",
    pence: read("pence", readers.money) ?? 0,
    cli: read("cli", asSent(readPhoneNumber)) ?? "",
    option: read("option", LISTED.option) ?? "",
    letterReference: read("letterReference", asSent(readReferenceNumber)) ?? "",
    errors: read("errors", readErrors) ?? [],
    notes: cells.notes,
  };
}

function readTrailer(cells: Cells, readers: Readers, remarks: CellRemark<Key>[]): IncompleteOrders {
  requireCells(cells, ["orderType", "pence"], remarks);
  return {
    count: readCell(remarks, "orderType", cells.orderType, readCount) ?? 0,
    pence: readCell(remarks, "pence", cells.pence, readers.money) ?? 0,
  };
}

function columnReaders(sheet: Sheet<Key>, options: BillingOptions): Readers {
  const dates = sheet.rows.filter(({ cells }) => !isTrailer(cells)).map(({ cells }) => cells.effectiveDate);
  // The specification's own spelling is day first. Any other has been through a spreadsheet, in an unknown locale.
  const asSpecified = dates.every((date) => /^(\d\d-\d\d-\d{4})?$/.test(date)) && dateOrderOf(dates) === undefined;
  const prices = sheet.rows.map(({ cells }) => cells.pence);
  return {
    date: dateColumnReader(dates, { order: options.dateOrder ?? (asSpecified ? "day-first" : undefined) }),
    money: moneyColumnReader(prices, options),
  };
}

/** The charges in a table that was read with `BILLING_COLUMNS`. */
export function billingFromSheet(sheet: Sheet<Key>, options: BillingOptions = {}): BillingFile {
  const readers = columnReaders(sheet, options);
  const bill: BillingFile = { source: sheet.source, charges: [], totalPence: 0, findings: [...sheet.findings] };
  for (const row of sheet.rows) {
    bill.findings.push(...row.findings);
    if (row.findings.length > 0) continue;
    const remarks: CellRemark<Key>[] = [];
    const entry = (isTrailer(row.cells) ? readTrailer : readCharge)(row.cells, readers, remarks);
    bill.findings.push(
      ...remarks.map((remark) => cellFinding(sheet, row, BILLING_COLUMNS[remark.field].title, remark)),
    );
    if (remarks.some(({ severity }) => severity === "error")) continue;

    bill.totalPence += entry.pence;
    if ("count" in entry) {
      const { count = 0, pence = 0 } = bill.incomplete ?? {};
      bill.incomplete = { count: count + entry.count, pence: pence + entry.pence };
    } else {
      bill.charges.push({ ...entry, row: row.row, line: row.line, offset: row.offset });
    }
  }
  return bill;
}

/** Reads the billing file by column name, as it was sent or as a spreadsheet saved it. It never throws. */
export async function readBillingFile(input: Uint8Array | string, options: BillingOptions = {}): Promise<BillingFile> {
  return billingFromSheet(await readSheet(input, { ...options, columns: BILLING_COLUMNS }), options);
}
