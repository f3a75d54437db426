import { readPhoneNumber } from "@/lib/formats/cps";

/** A filter for a telephone number as it was typed: all of one, or its start. A range can use the index. */
export function asPhone(typed: string): { gte: string; lte: string } {
  const whole = readPhoneNumber(typed);
  const start = whole.ok ? whole.value : typed.replace(/^\+44\s*(\(0\))?/, "0").replace(/[\s()-]/g, "");
  return { gte: start, lte: /^\d+$/.test(start) ? start.padEnd(12, "9") : start };
}

/** A filter for whatever has an order number and a telephone number. */
export function byOrderOrPhone(
  typed: string | undefined,
): [{ orderNumber: string }, { cli: { gte: string; lte: string } }] | undefined {
  return typed ? [{ orderNumber: typed.toUpperCase() }, { cli: asPhone(typed) }] : undefined;
}
