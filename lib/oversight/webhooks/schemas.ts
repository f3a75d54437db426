import { z } from "zod";
import { mailboxCode } from "@/lib/partners/schemas";
import { id, line } from "@/lib/platform/fields";

export const TOPICS = {
  "entry.arrived": "An entry begins to wait in a mailbox",
  "entry.status_changed": "An entry is picked up, held, released, deleted, expired or cancelled",
  "entry.acknowledged": "A CONTRL, 997 or TA1 accepts or rejects an entry",
  "file.held": "A file is held",
  "transfer.ended": "A push succeeds, or a transfer gives up",
  "order.changed": "An order comes, or an acknowledgement, delivery or invoice for it",
  "cps_order.changed": "A CPS order takes a step",
  "alert.opened": "An alert opens",
  "alert.closed": "An alert closes",
} as const;

export type Topic = keyof typeof TOPICS;

const TOPIC_NAMES = Object.keys(TOPICS) as Topic[];

const url = line(2000).superRefine((text, check) => {
  const parsed = URL.parse(text);
  const fault = (message: string): void => check.addIssue({ code: "custom", message });
  if (!parsed || !/^https?:$/.test(parsed.protocol)) fault("Give a URL such as https://erp.example.com/postroom.");
  else if (parsed.username || parsed.password) fault("Leave out the user and password: calls are signed instead.");
});

export const newWebhook = z.object({
  name: line(100).min(1, "Give a name."),
  url,
  topics: z
    .array(z.enum(TOPIC_NAMES, `Give any of ${TOPIC_NAMES.join(", ")}.`), "Give a list of topics.")
    .min(1, "Choose at least one topic.")
    .transform((topics) => [...new Set(topics)]),
  /** A list, or text with commas or spaces between its codes. Empty for every mailbox. */
  mailboxes: z
    .union([z.array(z.string()), z.string().transform((text) => text.split(/[\s,;]+/).filter(Boolean))])
    .refine((codes) => codes.every((code) => mailboxCode.safeParse(code).success), "Give mailbox codes, with commas.")
    .refine((codes) => codes.length <= 500, "Give at most 500 mailboxes.")
    .transform((codes) => [...new Set(codes.map((code) => mailboxCode.parse(code)))])
    .default([]),
  withDocument: z.boolean("Give true or false.").default(true),
  paused: z.boolean("Give true or false.").default(false),
});

/** Whatever is left out stays as it is. */
export const webhookChange = z.object({
  id,
  ...newWebhook.pick({ name: true, url: true, topics: true }).partial().shape,
  mailboxes: newWebhook.shape.mailboxes.unwrap().optional(),
  withDocument: newWebhook.shape.withDocument.unwrap().optional(),
  paused: newWebhook.shape.paused.unwrap().optional(),
});
