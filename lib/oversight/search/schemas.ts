import { z } from "zod";
import { day, id, line, optional, wholeNumber } from "@/lib/platform/fields";
import { BAD_CURSOR } from "@/lib/platform/paging";
import { keysOf } from "@/lib/trade/words";
import { KINDS } from "./kinds";

export const searchFilter = z.object({
  /** An identifier, or part of one. Without it, everything that the other filters leave. */
  q: optional(line(255)),
  kind: optional(z.enum(keysOf(KINDS), `Give one of ${keysOf(KINDS).join(", ")}.`)),
  /** Only things with this number of their own. */
  id: optional(id),
  /** A partner's id. */
  partner: optional(id),
  /** A kind and one of its statuses, such as `file.held`. */
  status: optional(line(60)),
  /** Who sent, ordered or did it: their name or address, or whole words of it. */
  person: optional(line(254)),
  from: optional(day),
  to: optional(day),
});

export type SearchFilter = z.output<typeof searchFilter>;

const CURSOR = new RegExp(`^(whole|part)_\\d{1,14}_(${keysOf(KINDS).join("|")})_\\d{1,15}_\\d{1,9}$`);

export const searchRequest = searchFilter.extend({
  after: optional(z.string().regex(CURSOR, BAD_CURSOR)),
  limit: optional(wholeNumber(1, 500)).transform((limit) => limit ?? 50),
});

export const newSavedSearch = z.object({ name: line(80).min(1, "Give the search a name."), filter: searchFilter });
