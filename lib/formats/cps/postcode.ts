import { bad, good, quote, type Reading } from "../records";

/** The two halves: Postcode 1 and Postcode 2 of an order. */
export interface Postcode {
  outward: string;
  inward: string;
}

const USUAL = /^([A-Z]{1,2}\d[A-Z\d]?|GIR)\d[A-Z]{2}$/;

export function formatPostcode({ outward, inward }: Postcode): string {
  return `${outward} ${inward}`.trim();
}

/**
 * A postcode in any case and spacing. One that fits the fields but has an odd shape is kept with a note:
 * access operators forgive small slips, and give out stand-ins for addresses that have no postcode.
 */
export function readPostcode(typed: string): Reading<Postcode> {
  const words = typed
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .toUpperCase()
    .split(/[\s.,\p{Pd}]+/u)
    .filter(Boolean);
  const compact = words.join("");
  if (compact === "") return bad("Enter a postcode.");
  if (!/^[A-Z\d]{1,7}$/.test(compact)) {
    return bad(`${quote(typed.trim())} is not a postcode, which has at most seven letters and digits.`);
  }

  const usual = USUAL.test(compact);
  const [first = "", second = ""] = words;
  const typedSplitFits = words.length === 2 && first.length <= 4 && second.length <= 3;
  const split = !usual && typedSplitFits ? first.length : compact.length <= 4 ? compact.length : compact.length - 3;
  const postcode = { outward: compact.slice(0, split), inward: compact.slice(split) };
  if (usual) return good(postcode);
  return good(postcode, `${quote(formatPostcode(postcode))} does not look like a whole UK postcode. Check it.`);
}
