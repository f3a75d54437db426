import { looseKey } from "../sheets/cell";
import { decodeText } from "../sheets/decode-text";
import { parseBillingFileName } from "./billing";
import { baseName, parseCpsFileName } from "./file-name";
import { contentClues } from "./framing";

export type CpsFormat = "cps" | "cps-billing";

/** Enough of a file's start for `detectCps`. */
export const CPS_HEAD_BYTES = 4096;

const BILLING_TITLES = ["effectivedate", "ordertype", "transactiontype", "price"];

function hasBillingHeader(head: Uint8Array): boolean {
  try {
    // An even length keeps UTF-16 whole; ASCII titles survive a cut in any other encoding but marked UTF-8.
    const bytes = head.subarray(head[0] === 0xef ? 3 : 0, Math.min(CPS_HEAD_BYTES, head.length - (head.length % 2)));
    return decodeText(bytes)
      .text.split("\n")
      .some((line) => {
        const titles = line.split(/[,;|\t]/).map(looseKey);
        return BILLING_TITLES.every((title) => titles.includes(title));
      });
  } catch {
    return false;
  }
}

/** Content decides first. A name alone is enough too, since a badly damaged file must still be answered. */
export function detectCps(head: Uint8Array, filename = ""): CpsFormat | undefined {
  const { declared, sized } = contentClues(head);
  const text = String.fromCharCode(...head.subarray(0, 40));
  // Other formats could start with digits and a letter, so look for a header's length or for what follows it.
  if (
    declared &&
    (sized || /^\D{0,3}\d{18}[a-z]( {12}|\r?\n0[12][a-z])|^\D{0,3}\d{14}[hf]\d{6}[a-z]\d{12}/i.test(text))
  )
    return "cps";
  if (hasBillingHeader(head)) return "cps-billing";
  if (parseCpsFileName(baseName(filename).toUpperCase()).ok) return "cps";
  return /\.csv$/i.test(filename) && parseBillingFileName(filename) ? "cps-billing" : undefined;
}
