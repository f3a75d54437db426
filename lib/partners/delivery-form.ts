import { z } from "zod";
import { MAX_RECORD_LENGTH } from "@/lib/formats/delivery/limits";
import { line, optional, wholeNumber } from "@/lib/platform/fields";
import { counted } from "@/lib/platform/words";
import { mailboxCode } from "./schemas";

export const LINE_ENDS = { keep: "As sent", crlf: "CR LF", lf: "LF", cr: "CR", none: "Removed" } as const;
export const DELIMITERS = { none: "Nothing", crlf: "CR LF", lf: "LF" } as const;
export const HANDLINGS = {
  strip: "Strip: each line is one record",
  keep: "Keep: line ends are data",
  stream: "Stream: lines are run together",
} as const;

function keyOf<Key extends string>(table: Record<Key, string>) {
  const keys = Object.keys(table) as Key[];
  return z.enum(keys, `Choose one of ${keys.join(", ")}.`);
}

const deliveryForm = z
  .strictObject({
    /** Empty for no change, a character set, `table:NAME`, or `default` for the default table. */
    charset: line(40).default(""),
    lineEnd: keyOf(LINE_ENDS).default("keep"),
    /** Without it, the next four have no effect. */
    recordLength: optional(wholeNumber(1, MAX_RECORD_LENGTH)),
    handling: keyOf(HANDLINGS).default("strip"),
    padByte: optional(
      line(4)
        .toUpperCase()
        .regex(/^[\dA-F]{2}$/, "Give two hex digits, such as 00."),
    ),
    delimiter: keyOf(DELIMITERS).default("none"),
    truncate: z.boolean().default(false),
    zip: z.boolean().default(false),
    deliveryAck: z.boolean().default(false),
  })
  .refine(({ charset, recordLength = 0 }) => !charset.startsWith("utf-16") || recordLength % 2 === 0, {
    path: ["recordLength"],
    message: "UTF-16 needs an even number of bytes.",
  });

export type DeliveryForm = z.output<typeof deliveryForm>;

/** The default form, which changes nothing. It names every part, so that as an override it undoes any form. */
export const AS_SENT: DeliveryForm = { ...deliveryForm.parse({}), recordLength: undefined, padByte: undefined };

export const mailboxForm = z.object({ mailbox: mailboxCode, form: deliveryForm });
export const formTrial = z.object({
  form: deliveryForm,
  sample: z.string().max(2000, "Use at most 2,000 characters."),
});

export const tableUpload = z.object({
  name: line(16)
    .toUpperCase()
    .regex(/^[A-Z\d][\w-]*$/, "Use letters, digits, _ and -, starting with a letter or digit."),
  /** The file, in base 64. */
  content: z
    .base64("Choose a file.")
    .min(1, "Choose a file that is not empty.")
    .max(90_000, "A table is at most 64 KiB."),
});

export const NEW_LINES = { lf: "LF (hex 25), as in the published tables", nl: "NL (hex 15), as on z/OS" } as const;
export const translationSettings = z.object({ defaultTable: line(40), newLine: keyOf(NEW_LINES) });
export type TranslationSettings = z.output<typeof translationSettings>;

/** Such as "EBCDIC 285 (UK), records of 80 bytes (strip), zipped". */
export function describeForm(form: DeliveryForm, charsets: { value: string; label: string }[]): string {
  const { charset, lineEnd, recordLength, handling, delimiter } = form;
  const keepsLines = !recordLength || handling === "keep";
  const parts = [
    charset && (charsets.find(({ value }) => value === charset)?.label ?? charset),
    keepsLines && lineEnd !== "keep" && (lineEnd === "none" ? "no line ends" : `${LINE_ENDS[lineEnd]} line ends`),
    recordLength && `records of ${counted(recordLength, "byte")} (${handling})`,
    recordLength && delimiter !== "none" && `${DELIMITERS[delimiter]} after each`,
    recordLength && handling === "strip" && form.truncate && "long lines cut",
    form.zip && "zipped",
  ];
  const words = `${parts.filter(Boolean).join(", ") || "as sent"}${form.deliveryAck ? "; gets delivery acknowledgements" : ""}`;
  return words[0]!.toUpperCase() + words.slice(1);
}
