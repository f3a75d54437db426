import { z } from "zod";
import { choiceOf, day, id, line, optional } from "@/lib/platform/fields";
import { numberCursor, pageSize } from "@/lib/platform/paging";
import { TRANSFER_ACTIONS, TRANSFER_STATES } from "./states";

export const transferFilter = z.object({
  state: optional(choiceOf(TRANSFER_STATES)),
  direction: optional(z.enum(["push", "pull"], "Give push or pull.")),
  link: optional(id),
  queue: optional(id),
  mailbox: optional(line(80).toUpperCase()),
  /** The transfers that pushed this file, collected it, or were triggered by it. */
  file: optional(id),
  from: optional(day),
  to: optional(day),
  after: numberCursor,
  limit: pageSize,
});

export const transfersAction = z.object({
  action: choiceOf(TRANSFER_ACTIONS),
  ids: z.array(id, "Give a list of transfers.").min(1, "Choose a transfer.").max(500, "Choose at most 500 transfers."),
});

export const logExport = z.object({ id, as: z.enum(["text", "pdf"], "Give text or pdf.").default("text") });
