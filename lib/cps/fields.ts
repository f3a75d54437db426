import { z } from "zod";
import { readPhoneNumber } from "@/lib/formats/cps/phone-number";
import { formatPostcode, readPostcode } from "@/lib/formats/cps/postcode";
import type { Reading } from "@/lib/formats/records";
import { readMoney } from "@/lib/formats/sheets/money";
import { mailboxCode } from "@/lib/partners/schemas";
import { line } from "@/lib/platform/fields";

/** A field that is read as a cell of a spreadsheet would be. */
export function typed<Value>(read: (text: string) => Reading<Value>): z.ZodType<Value, string> {
  return line(80).transform((text, check) => {
    const reading = read(text);
    if (reading.ok) return reading.value;
    check.addIssue({ code: "custom", message: reading.problem });
    return z.NEVER;
  });
}

export const phoneNumber = typed(readPhoneNumber);
export const postcode = typed(readPostcode).transform(formatPostcode);
export const operatorId = line(3).regex(/^\d{3}$/, "An operator ID is three digits, such as 742.");

/** Pounds as they are typed, giving pence. */
export const price = typed((text) => readMoney(text, { decimalMark: "." })).pipe(
  z.number().min(0, "A price cannot be negative.").max(1_000_000, "Give at most 10,000.00."),
);

/** A desk and the access operator that it orders from. */
export const link = z.object({ desk: mailboxCode, gateway: mailboxCode });
export type Link = z.output<typeof link>;
