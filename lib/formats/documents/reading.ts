import { multiply } from "../grammar/decimal";
import type { Node } from "../grammar/node";
import type { EdiDocument, InvoiceLine, Source } from "./model";

/** What is known of a message from outside it. */
export interface Surroundings {
  interchangeHeader: Node | undefined;
  /** TRADACOMS's header message, such as ORDHDR. */
  fileHeader: Node | undefined;
}

export type Reader = (message: Node, surroundings: Surroundings) => EdiDocument;

export function sourceOf(node: Node): Source {
  return { first: node.segment.index, last: node.last().segment.index };
}

/** An allowance or charge as an invoice line of its own, so that the lines add up to the invoice. */
export function chargeLine(
  node: Node,
  amount: string | undefined,
  isAllowance: boolean,
  details: Omit<InvoiceLine, "quantity">,
): InvoiceLine[] {
  const unitPrice = amount?.replace("-", "");
  if (!unitPrice) return [];
  const quantity = isAllowance ? "-1" : "1";
  return [{ ...details, quantity, unitPrice, amount: multiply(quantity, unitPrice), source: sourceOf(node) }];
}

const ALWAYS = new Set(["lines", "product", "buyer", "supplier", "subtotals", "totals", "prices"]);

function isEmpty(item: unknown): boolean {
  if (typeof item !== "object" || item === null) return false;
  return (Array.isArray(item) ? item : Object.keys(item)).length === 0;
}

/** Leaves out what is undefined or empty, so that a document is the same after a trip through JSON. */
export function tidy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(tidy) as T;
  if (typeof value !== "object" || value === null) return value;
  const result: Record<string, unknown> = {};
  for (const key in value) {
    const raw = value[key];
    if (raw === undefined) continue;
    const item = tidy(raw);
    if (!isEmpty(item) || ALWAYS.has(key)) result[key] = item;
  }
  return result as T;
}
