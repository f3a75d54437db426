import { FieldError, isIsoDate, quote } from "../records";
import type { ColumnSpec } from "../sheets/types";
import { baseName } from "./file-name";

/** Appendix C's columns, in the order of its header. */
export const BILLING_COLUMNS = {
  orderNumber: { title: "Order", aliases: ["Order number", "CPS order number"], required: true },
  effectiveDate: { title: "Effective Date", aliases: ["Date"], required: true },
  resellerId: { title: "RID", aliases: ["Reseller ID"] },
  lineType: { title: "Type" },
  interface: { title: "Interface" },
  orderType: { title: "Order Type", required: true },
  transactionType: { title: "Transaction Type", required: true },
  pence: { title: "Price", aliases: ["Amount", "Charge"], required: true },
  cli: { title: "Telephone Number", aliases: ["CLI", "Phone number"] },
  option: { title: "CPS Option", aliases: ["Option"] },
  letterReference: { title: "Authorisation Letter Reference", aliases: ["Authorization letter reference"] },
  errors: { title: "Error Codes" },
  notes: { title: "Notes" },
} as const satisfies Record<keyof Charge, ColumnSpec>;

export const BILLING_VALUES = {
  lineType: ["Simple", "Complex", "FeatureNet", "FeatureLine/Embark"],
  interface: ["DS", "OR"],
  orderType: [
    "Setup",
    "WLR CPS Setup",
    "Bulk Migration",
    "SAD Migration",
    "Remove",
    "Re-number",
    "Change",
    "Cancel",
    "Invalid",
  ],
  transactionType: [
    "Order Received",
    "Order Accepted",
    "Order Rejected",
    "Order Placed on BT provision and repair systems",
    "Order Confirmed",
    "Order Complete",
  ],
  option: ["A", "B", "C", "D"],
} as const;

/** Text that the file leaves out is empty. A charge is kept even if a value is not among `BILLING_VALUES`. */
export interface Charge {
  orderNumber: string;
  /** `YYYY-MM-DD`. */
  effectiveDate: string;
  resellerId: string;
  lineType: string;
  interface: string;
  orderType: string;
  transactionType: string;
  pence: number;
  cli: string;
  option: string;
  letterReference: string;
  errors: { code: number; text: string }[];
  notes: string;
}

/** The trailer: rejected orders that are charged together because their code has no price of its own. */
export interface IncompleteOrders {
  count: number;
  pence: number;
}

export interface BillingFileName {
  /** `YYYY-MM-DD`. */
  periodEnd: string;
  operatorName: string;
  operatorId: string;
}

/** Turns `YYYY-MM-DD` into `DD-MM-YYYY`, and back. */
export function reverseDate(date: string): string {
  return date.split("-").reverse().join("-");
}

/** It allows for the " (1)" that a browser adds, and for the file having been saved as a workbook. */
export function parseBillingFileName(filename: string): BillingFileName | undefined {
  const pattern = /^Transactions_to_(\d\d-\d\d-\d{4})_for_(.+)_\((\d{3})\)(?: ?\(\d+\))?\.(?:csv|xlsx)$/i;
  const [, date = "", name = "", operatorId = ""] = pattern.exec(baseName(filename)) ?? [];
  const periodEnd = reverseDate(date);
  return isIsoDate(periodEnd) ? { periodEnd, operatorName: name.replaceAll("_", " "), operatorId } : undefined;
}

export function makeBillingFileName({ periodEnd, operatorName, operatorId }: BillingFileName): string {
  if (!isIsoDate(periodEnd)) throw new FieldError("periodEnd", `${quote(periodEnd)} is not a date as YYYY-MM-DD.`);
  if (!/^\d{3}$/.test(operatorId)) throw new FieldError("operatorId", `${quote(operatorId)} is not three digits.`);
  const words = operatorName
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toUpperCase()
    .match(/[A-Z\d.&-]+/g);
  return `Transactions_to_${reverseDate(periodEnd)}_for_${words?.join("_") ?? "OPERATOR"}_(${operatorId}).csv`;
}
