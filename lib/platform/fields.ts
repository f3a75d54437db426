import { z } from "zod";

/** PostgreSQL's largest `integer`. */
export const MAX_ID = 2_147_483_647;

export const id = z.coerce
  .number<number | string>("Give a whole number.")
  .int("Give a whole number.")
  .min(1, "Numbers start at 1.")
  .max(MAX_ID, "That number is too large.");

/** One line of text. Control characters could break out of a header, a reply or a log line. */
export function line(max: number): z.ZodString {
  return z
    .string("Give this as text.")
    .trim()
    .max(max, `Use at most ${max} characters.`)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, "Remove the line breaks or other control characters.");
}

export function paragraph(max: number): z.ZodString {
  return z
    .string("Give this as text.")
    .trim()
    .max(max, `Use at most ${max} characters.`)
    .regex(/^(?:[^\p{Cc}\p{Cs}]|[\r\n\t])*$/u, "Remove the control characters.");
}

export function wholeNumber(min: number, max: number): z.ZodType<number, number | string> {
  const message = `Give a whole number from ${min} to ${max.toLocaleString("en-GB")}.`;
  return z
    .union([z.number(), z.string().trim().min(1, message).transform(Number)], message)
    .pipe(z.number(message).int(message).min(min, message).max(max, message));
}

export const email = line(254)
  .toLowerCase()
  .regex(/^[^\s@]+@[^\s@]+$/, "Give an email address, such as name@example.com.");

export const password = z
  .string("Give a password.")
  .min(8, "Use at least 8 characters.")
  .max(200, "Use at most 200 characters.")
  .regex(/^\P{Cc}*$/u, "Remove the line breaks or other control characters.");

export const day = z.iso
  .date("Give a date as YYYY-MM-DD.")
  .refine((value) => value >= "1900" && value < "2200", "Give a date from 1900 to 2199.");

/** For query strings and forms, where a field left blank means that it was not given. */
export function optional<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodType<z.output<Schema> | undefined, z.input<Schema> | "" | undefined> & z.ZodOptional {
  return z.preprocess((value) => (value === "" ? undefined : value), schema.optional()).optional() as never;
}

/** One of a table's keys. */
export function choiceOf<Key extends string>(table: Record<Key, unknown>): z.ZodEnum<{ [Each in Key]: Each }> {
  const keys = Object.keys(table) as Key[];
  return z.enum(keys, `Choose one of ${keys.join(", ")}.`);
}
