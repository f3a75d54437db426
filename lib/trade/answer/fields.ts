import { z } from "zod";
import { compare, normalise } from "@/lib/formats/grammar/decimal";
import { line, optional } from "@/lib/platform/fields";
import { keysOf, SYNTAXES } from "../words";

/** The most lines that one of the desk's forms takes. */
export const MOST_LINES = 2000;

/** Exact, so it is text. A JSON number is taken too. */
function decimal(places: number, message: string): z.ZodType<string, string | number> {
  return z
    .union([z.number().transform(String), z.string().trim()], message)
    .pipe(z.string().regex(new RegExp(`^(\\d{1,10}(\\.\\d{0,${places}})?|\\.\\d{1,${places}})$`), message))
    .transform(normalise);
}

export const quantity = decimal(3, "Give a quantity, such as 12.");
export const someQuantity = quantity.refine((value) => value !== "0", "Give a quantity above 0.");
export const price = decimal(4, "Give an amount, such as 4.50.");
export const percent = decimal(3, "Give a percentage, such as 35.").refine(
  (value) => compare(value, "100") <= 0,
  "A percentage is at most 100.",
);

export const text = (max: number): ReturnType<typeof optional<z.ZodString>> => optional(line(max));
export const lineId = line(300).min(1, "Name the order line by its id.");
export const flag = z.boolean("Give true or false.").default(false);
export const currency = optional(
  line(3)
    .toUpperCase()
    .regex(/^[A-Z]{3}$/, "Give three letters, such as GBP."),
);

export function rows<Row extends z.ZodType>(row: Row, none = "Add at least one line."): z.ZodArray<Row> {
  return z.array(row, none).min(1, none).max(MOST_LINES, "A document written here has at most 2,000 lines.");
}

/** One line of the address on each line of the text. */
export const address = optional(
  z
    .string("Give this as text.")
    .transform((typed) => typed.split(/\r?\n/).filter((each) => each.trim()))
    .pipe(z.array(z.string()).max(4, "Use at most four lines."))
    .refine((lines) => lines.every((each) => line(35).safeParse(each).success), "Use at most 35 characters on a line.")
    .transform((lines) => lines.map((each) => each.trim())),
);

export const sending = {
  /** Only show what would be sent. Nothing is stored, and no number is used up. */
  preview: flag,
};

export const inSyntax = {
  ...sending,
  /** By default, that of the order. */
  format: optional(z.enum(keysOf(SYNTAXES), "Choose tradacoms, edifact, x12 or uniform.")),
};
