import { bad, good, listOf, quote, type Reading } from "../records";
import { looseKey, withoutExponent } from "../sheets/cell";
import type { CpsOption } from "./codes";
import { ORDER_KINDS, type OrderKind } from "./order-kinds";

/** Makes a reader from each choice's spellings, the first of which is the one to suggest. */
function choiceReader<T>(noun: string, choices: [T, string[]][]): (text: string) => Reading<T> {
  const known = new Map(choices.flatMap(([value, names]) => names.map((name) => [looseKey(name), value] as const)));
  const suggested = listOf(
    choices.map(([, names]) => names[0]!),
    "or",
  );
  return (text) => {
    const value = known.get(looseKey(text.replace(/&|\+/g, " and ").replace(/^(\d)\.0+$/, "$1")));
    return value === undefined ? bad(`${quote(text)} is not ${noun}. Use ${suggested}.`) : good(value);
  };
}

// The letter I is left out: it does not say whether a renumber or a change of address is meant.
const KIND_ALIASES: Record<OrderKind, string[]> = {
  setup: ["A", "CPS setup", "New"],
  "wlr-setup": ["L", "WLR", "WLR CPS setup"],
  remove: ["B", "Removal", "CPS remove"],
  change: ["G", "Change of date", "Change date"],
  cancel: ["E", "Cancel"],
  renumber: [],
  "change-of-address": ["Change of address new CLI", "CoA", "CoA new CLI"],
  "bulk-migration": ["J", "Bulk"],
  "sad-migration": ["O", "SAD"],
};

export const readOrderKind = choiceReader(
  "an order type",
  (Object.keys(ORDER_KINDS) as OrderKind[]).map((kind) => [kind, [ORDER_KINDS[kind].label, ...KIND_ALIASES[kind]]]),
);

/** By its letter, its number in the industry's scheme (where 3 is D, not C) or its name. */
export const readCpsOption = choiceReader<CpsOption>("a CPS option", [
  ["A", ["A (international)", "A", "Option A", "1", "Option 1", "International", "International calls"]],
  ["B", ["B (national)", "B", "Option B", "2", "Option 2", "National", "National calls"]],
  [
    "C",
    [
      "C (both)",
      "C",
      "Option C",
      "1 and 2",
      "Option 1 and 2",
      "Options 1 and 2",
      "Both",
      "National and international",
      "International and national",
      "International and national calls",
    ],
  ],
  ["D", ["D (all calls)", "D", "Option D", "3", "Option 3", "All", "All calls"]],
]);

export const readYesNo = choiceReader("yes or no", [
  [true, ["Yes", "Y", "True", "1"]],
  [false, ["No", "N", "False", "0"]],
]);

/** Digits without the spaces, thousands marks or ".0" that a person or a spreadsheet gave them. */
function plainDigits(text: string): string {
  const whole = text.replace(/[.,]00?$/, "");
  return /^\d{1,3}([,.]\d{3})+$/.test(whole) || /^[\d ]+$/.test(whole) ? whole.replace(/\D/g, "") : text;
}

export function readResellerId(text: string): Reading<string> {
  return /^[A-Z]{3}$/i.test(text)
    ? good(text.toUpperCase())
    : bad(`${quote(text)} is not a reseller ID of three letters.`);
}

export function readRoutingPrefix(text: string): Reading<string> {
  const digits = plainDigits(withoutExponent(text));
  return /^8\d{3}$/.test(digits)
    ? good(digits)
    : bad(`${quote(text)} is not a routing prefix: 8 and three more digits.`);
}

/** A letter reference or a notification number. Both are numbers, so lost zeros change nothing. */
export function readReferenceNumber(text: string): Reading<string | null> {
  const digits = plainDigits(withoutExponent(text));
  if (!/^\d{1,8}$/.test(digits)) return bad(`${quote(text)} is not a number of up to eight digits.`);
  return good(Number(digits) === 0 ? null : digits.padStart(8, "0"));
}

/** An order number of digits alone is taken to have had eight, until a spreadsheet dropped the zeros. */
export function readOrderNumber(text: string): Reading<string> {
  const plain = plainDigits(text).toUpperCase();
  if (!/^[A-Z\d ]{1,8}$/.test(plain))
    return bad(`${quote(text)} is not an order number of up to eight letters and digits.`);
  if (!/^\d{1,7}$/.test(plain)) return good(plain);
  const padded = plain.padStart(8, "0");
  return good(padded, `${quote(text)} seems to have lost its leading zeros, and is read as ${padded}.`);
}

export function readOwnUse(text: string): Reading<string> {
  return /^[A-Z\d ]{1,4}$/i.test(text) ? good(text) : bad(`${quote(text)} must be at most four letters and digits.`);
}
