import { z } from "zod";
import { mailboxCode } from "@/lib/partners/schemas";
import { day, id, line, optional } from "@/lib/platform/fields";
import { BAD_CURSOR, pageSize } from "@/lib/platform/paging";
import { ENTRY_ACTIONS, ENTRY_STATES, type EntryState } from "./states";

export const MAX_SELECTED = 500;

const pattern = optional(line(80));
const STATES = Object.keys(ENTRY_STATES) as EntryState[];

export const entryFilter = z.object({
  /** Every mailbox, if left out. */
  mailbox: optional(line(80)),
  queue: optional(z.enum(["pending", "done"], "Give pending or done.")).transform((queue) => queue ?? "pending"),
  source: pattern,
  destination: pattern,
  name: pattern,
  reference: pattern,
  state: optional(z.enum(STATES, `Give one of ${STATES.join(", ")}.`)),
  /** Days of creation, in the installation's zone. */
  from: optional(day),
  to: optional(day),
  /** The pending queue starts with its oldest entry and the done log with its newest, unless this says otherwise. */
  order: optional(z.enum(["oldest", "newest"], "Give oldest or newest.")),
  after: optional(z.string().regex(/^\d{1,9}(-\d{1,13})?$/, BAD_CURSOR)),
  limit: pageSize,
});

export type EntryFilter = z.input<typeof entryFilter>;

export const entryNumbers = z
  .array(id)
  .min(1, "Choose at least one entry.")
  .max(MAX_SELECTED, `Choose at most ${MAX_SELECTED} entries at a time.`)
  .transform((numbers) => [...new Set(numbers)].sort((a, b) => a - b));

export const entriesAction = z.object({ action: z.enum(ENTRY_ACTIONS), numbers: entryNumbers });
export const byNumber = z.object({ number: id });

/** `upTo` spares whatever arrives after the person has looked. */
export const wholeQueue = z.object({ mailbox: mailboxCode, upTo: optional(id) });
