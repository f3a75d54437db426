import { z } from "zod";
import { mailboxCode } from "@/lib/partners/schemas";
import { id, line, optional } from "@/lib/platform/fields";
import { numberCursor, pageSize } from "@/lib/platform/paging";

export const MESSAGE_STATES = {
  accepted: { words: "Accepted", tone: "good" },
  repeated: { words: "Repeat, answered again", tone: "plain" },
  refused: { words: "Refused", tone: "bad" },
  awaiting: { words: "Awaiting its receipt", tone: "info" },
  confirmed: { words: "Receipt checked", tone: "good" },
  failed: { words: "Failed", tone: "bad" },
} as const;

export type MessageState = keyof typeof MESSAGE_STATES;

const STATE_NAMES = Object.keys(MESSAGE_STATES) as MessageState[];

export const messageFilter = z.object({
  mailbox: optional(mailboxCode),
  state: optional(z.enum(STATE_NAMES, `Choose one of ${STATE_NAMES.join(", ")}.`)),
  messageId: optional(line(998)),
  fileId: optional(id),
  after: numberCursor,
  limit: pageSize,
});

export const evidencePart = z.object({
  id,
  part: z.enum(["message", "receipt", "certificate"], "Choose message, receipt or certificate."),
});

/** The listener asks for these, and the links run them. */
export const POST_RECEIPT_JOB = "as2-post-receipt";
export const RECEIPT_CAME_JOB = "as2-receipt-came";
