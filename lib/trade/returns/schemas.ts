import { z } from "zod";
import { RETURN_DISPOSALS } from "@/lib/formats/returns/layouts";
import { id, line, optional, wholeNumber } from "@/lib/platform/fields";
import * as field from "../answer/fields";
import { between } from "../answer/schemas";
import { keysOf } from "../words";

const isbn = line(20)
  .transform((typed) => typed.replace(/[ -]/g, ""))
  .pipe(z.string().regex(/^\d{13}$/, "Give an ISBN of 13 digits."));
const code = (example: string): z.ZodString =>
  line(3)
    .toUpperCase()
    .regex(new RegExp(`^${example[0]}[A-Z\\d]{1,2}$`), `Give a BIC code, such as ${example}.`);
const copies = (least: number): z.ZodType<number, number | string> => wholeNumber(least, 999_999);
/** By default, the mailbox's own identity. */
const identity = optional(
  line(13)
    .toUpperCase()
    .regex(/^(\d{13}|\d{6}[\dX])$/, "Give a GLN of 13 digits, or a SAN of 7."),
);

const requestLine = z
  .object({
    isbn,
    title: field.text(40),
    quantity: copies(1),
    reason: code("B00"),
    invoiceNumber: optional(line(10).regex(/^\d+$/, "Use digits only.")),
    faultCode: optional(code("D01")),
  })
  .refine(({ reason, faultCode }) => faultCode || !["B30", "B31"].includes(reason), {
    path: ["faultCode"],
    message: "This reason needs it.",
  });

export const returnRequest = between.extend({
  ...field.sending,
  customerId: identity,
  reference: field.text(14),
  lines: field.rows(requestLine),
});

export const DECISIONS = { authorise: "Authorise", refuse: "Refuse", later: "Answer later" };

const decision = z
  .object({
    isbn,
    decision: z.enum(keysOf(DECISIONS), "Choose authorise, refuse or later."),
    quantity: copies(1),
    /** A01 or R01 by default. */
    response: optional(
      line(3)
        .toUpperCase()
        .regex(/^[A-Z][A-Z\d]{1,2}$/, "Give a BIC code, such as A01."),
    ),
    /** What will be credited for each copy, after discount. */
    unitValue: optional(field.price),
    discount: optional(field.percent),
  })
  .superRefine((given, context) => {
    const fault = (path: string, message: string): void => context.addIssue({ code: "custom", path: [path], message });
    const accepts = given.decision === "authorise";
    if (accepts && !given.unitValue) fault("unitValue", "Give the credit for each copy.");
    if (given.decision !== "later" && given.response && given.response.startsWith("A") !== accepts) {
      fault("response", "Codes that start with A authorise, and others refuse.");
    }
  });

export const returnAuthorisation = z.object({
  id,
  ...field.sending,
  disposal: z.enum(keysOf(RETURN_DISPOSALS), "Choose 71E, 71R, 71S or 71T.").default("71E"),
  /** The supplier's next, if it is left out. */
  ran: optional(
    line(8)
      .toUpperCase()
      .regex(/^[A-Z\d]+$/, "Use letters and digits only."),
  ),
  supplierId: identity,
  returnAddress: line(120).min(1, "Say where the books go."),
  lines: field.rows(decision),
});

export const returnConfirmation = z.object({
  id,
  ...field.sending,
  ran: line(9).min(1, "Give the RAN."),
  lines: field.rows(z.object({ isbn, quantity: copies(0) })),
});
