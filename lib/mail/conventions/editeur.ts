import { parseReturnsFileName, readReturns } from "@/lib/formats/returns";
import type { Cargo, Placing } from "./cargo";
import { EDITEUR_TEMPLATE, nameFrom } from "./template";

export const EDITEUR_STATUSES = {
  X: "Being written",
  C: "Ready",
  Z: "Ready, zipped",
  R: "Being extracted",
  E: "Extracted",
  Y: "Extracted, zipped",
  A: "Processed",
} as const;

export type EditeurStatus = keyof typeof EDITEUR_STATUSES;

const STANDARDS: Record<string, string> = { x12: "X", edifact: "E", tradacoms: "T" };

/** By message type, record format, step of a BIC return, or XML root. A TRADACOMS file is known by its header as well. */
const TRANSACTIONS: Record<string, string[]> = {
  A: ["855", "ORDRSP", "ACKHDR", "ACKMNT", "OrderResponse", "OrderStatusReport", "uniform-ack"],
  B: ["857"],
  C: ["885"],
  F: ["997", "CONTRL"],
  I: ["810", "INVOIC", "INVFIL", "CREHDR", "CREDIT"],
  L: ["SRMHDR", "SRMINF"],
  M: ["StockEnquiry"],
  N: ["StockReport"],
  P: [
    ...["850", "ORDERS", "OSTENQ", "ORDHDR", "BTOHDR", "BTOERS", "uniform-order"],
    ...["Order", "CDFOrder", "LibraryOrder", "OrderStatusEnquiry", "OrderCancellation"],
  ],
  Q: ["QUOTES"],
  R: ["852", "DigitalSalesReport"],
  S: ["856", "DESADV", "DELHDR", "DELIVR", "AdvanceShipNotice"],
  T: ["832", "PRICAT", "PVUHDR", "PVUINF", "ONIXMessage", "ONIXmessage"],
  V: ["RETANN", "request"],
  W: ["RETINS", "authorisation"],
  X: ["confirmation"],
};

const transactionOf = (type: string): string | undefined =>
  Object.keys(TRANSACTIONS).find((letter) => TRANSACTIONS[letter]!.includes(type));

const XML_ROOT = /^\s*(?:<[?!][^<>]*>\s*)*<(?:\w+:)?(\w+)/;
const MARC_LEADER = /^\d{5}[a-z]{2}.{3}22\d{5}.{3}4500/;

/** The format and transaction letters. A file of several transactions, or of none that has a letter, has Z. */
export function editeurLetters(cargo: Pick<Cargo, "filename" | "format" | "messageTypes" | "head">): string {
  const { filename, format, messageTypes, head } = cargo;
  const text = new TextDecoder().decode(head);
  const root = XML_ROOT.exec(text)?.[1];
  const returns = format === "bic-returns" ? (readReturns(head).value ?? parseReturnsFileName(filename)) : undefined;
  const types = [format, ...messageTypes, root ?? "", returns?.kind ?? ""];
  const letters = new Set(types.flatMap((type) => transactionOf(type) ?? []));
  const transaction = letters.size === 1 ? [...letters][0]! : "Z";
  if (STANDARDS[format]) return STANDARDS[format] + transaction;
  if (root && transactionOf(root)) return (transaction === "T" ? "O" : "D") + transaction;
  return (MARC_LEADER.test(text) ? "M" : "P") + transaction;
}

export interface EditeurName {
  stem: string;
  status: EditeurStatus;
  letters: string;
}

/** The convention insists on capitals, which keeps `orders.csv` from passing for a file that is ready. */
export function parseEditeurName(name: string): EditeurName | undefined {
  const [, stem, status, letters] = /^([^\p{Ll}/\\]+)\.([XCZREYA])([XDEFMOTPZ][A-DFI-NP-TVWXZ])$/u.exec(name) ?? [];
  return stem ? { stem, status: status as EditeurStatus, letters: letters! } : undefined;
}

/** For a name that `parseEditeurName` takes. */
export function withEditeurStatus(name: string, status: EditeurStatus): string {
  return name.slice(0, -3) + status + name.slice(-2);
}

/** A zip holds one file, which has the zip's own name with the status C. */
export function placeEditeur(cargo: Cargo, zipped = false, template = EDITEUR_TEMPLATE): Placing {
  const stem = nameFrom(template, cargo)
    .toUpperCase()
    .replace(/[^A-Z\d_.-]/g, "_");
  const temporary = `${stem}.X${editeurLetters(cargo)}`;
  return { folder: "", temporary, name: withEditeurStatus(temporary, zipped ? "Z" : "C") };
}

export function extractedStatus(zipped: boolean): EditeurStatus {
  return zipped ? "Y" : "E";
}

/** The status R does not say whether a file is zipped, so its first bytes must. */
export function looksZipped(head: Uint8Array): boolean {
  return [0x50, 0x4b, 3, 4].every((byte, at) => head[at] === byte);
}
