import type { Node } from "../grammar/node";
import type { EdiDocument, Source } from "./model";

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

const ALWAYS = new Set(["lines", "product", "buyer", "supplier", "subtotals", "totals", "prices"]);

/** Leaves out what is undefined or empty, so that a document is the same after a trip through JSON. */
export function tidy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(tidy) as T;
  if (typeof value !== "object" || value === null) return value;
  const result: Record<string, unknown> = {};
  for (const [key, raw] of Object.entries(value)) {
    const item: unknown = tidy(raw);
    const empty =
      item === undefined ||
      (typeof item === "object" && item !== null && Object.keys(item).length === 0 && !ALWAYS.has(key));
    if (!empty) result[key] = item;
  }
  return result as T;
}
