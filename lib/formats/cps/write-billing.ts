import { FieldError, isIsoDate, quote } from "../records";
import { penceToDecimal } from "../sheets/money";
import {
  BILLING_COLUMNS,
  makeBillingFileName,
  reverseDate,
  type BillingFileName,
  type Charge,
  type IncompleteOrders,
} from "./billing";
import type { WrittenFile } from "./write-file";

export interface BillingFileOptions extends BillingFileName {
  charges: readonly Charge[];
  incomplete?: IncompleteOrders;
}

const KEYS = Object.keys(BILLING_COLUMNS) as (keyof Charge)[];

/** The file is ASCII with one record to a line, and an accent in a note is no reason to withhold a bill. */
function quoted(text: string): string {
  const ascii = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/\p{Pd}/gu, "-")
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replaceAll("£", "GBP ")
    .replace(/[\r\n\t]+/g, " ")
    .replace(/[^ -~]/gu, "?");
  return `"${ascii.replaceAll('"', '""')}"`;
}

function row(where: string, pence: number, cells: Partial<Record<Exclude<keyof Charge, "pence">, string>>): string {
  if (!Number.isSafeInteger(pence)) throw new FieldError("pence", `${where}: ${pence} is not a whole number of pence.`);
  return KEYS.map((key) => (key === "pence" ? penceToDecimal(pence) : quoted(cells[key] ?? ""))).join(",");
}

function chargeRow(charge: Charge, index: number): string {
  const where = `Charge ${index + 1}`;
  if (!isIsoDate(charge.effectiveDate)) {
    throw new FieldError("effectiveDate", `${where}: ${quote(charge.effectiveDate)} is not a date as YYYY-MM-DD.`);
  }
  const errors = charge.errors.map(({ code, text }) => `${code}-${text}`).join("; ");
  return row(where, charge.pence, { ...charge, effectiveDate: reverseDate(charge.effectiveDate), errors });
}

/** The billing file of Appendix C. Throws a `FieldError` for a date or an amount that is not one. */
export function writeBillingFile(options: BillingFileOptions): WrittenFile {
  const { charges, incomplete } = options;
  const rows = [KEYS.map((key) => quoted(BILLING_COLUMNS[key].title)).join(","), ...charges.map(chargeRow)];
  if (incomplete && incomplete.count > 0) {
    const cells = { effectiveDate: "00-00-0000", lineType: "Incomplete", orderType: `${incomplete.count} orders` };
    rows.push(row("Incomplete orders", incomplete.pence, cells));
  }
  return { name: makeBillingFileName(options), bytes: new TextEncoder().encode(`${rows.join("\r\n")}\r\n`) };
}
