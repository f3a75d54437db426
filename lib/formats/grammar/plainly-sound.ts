import { Cut, endOf, endsElement, sliceValue, startOf } from "../edi/plain-values";
import { SPACE } from "../edi/units";
import { isFittingText, problemWith, type Strictness } from "./check-elements";
import type { Node } from "./node";
import { LONGEST_NUMBER } from "./picture";
import type { Part } from "./tables";

/** The usual number: only digits, or in a decimal also one point after the first of them. */
function isFittingNumber(text: string, from: number, length: number, { picture, gs1, closed }: Part): boolean {
  const { kind, min, max } = picture;
  if (gs1 || closed || length < min || length > Math.min(max, LONGEST_NUMBER)) return false;
  if (kind !== "decimal" && kind !== "implied" && kind !== "digits") return false;
  let mayHavePoint = kind === "decimal";
  for (let i = 0; i < length; i++) {
    const unit = text.charCodeAt(from + i);
    if (unit >= 0x30 && unit <= 0x39) continue;
    if (unit !== 0x2e || !mayHavePoint || i === 0) return false;
    mayHavePoint = false;
  }
  return true;
}

/**
 * True only if `checkElements` would find nothing. It walks a plain segment in place, and makes no string of a value
 * whose length is all that matters. Anything in doubt, such as a blank value or a spare one, is left to that check.
 */
export function isPlainlySound({ plain, spec }: Node, strictness: Strictness): boolean {
  if (!plain || !spec) return false;
  const { cuts, source, lastValue } = plain;
  const { text } = source;
  let at = 0;
  for (let value = plain.firstValue; value <= lastValue; at++) {
    if (at === spec.elements.length) return strictness === "ignore";
    const { parts, required, fewest } = spec.elements[at]!;
    let given = false;
    let lacking = false;
    let component = 0;
    do {
      if (component === parts.length) return false;
      const part = parts[component++]!;
      const from = startOf(cuts, value);
      const length = endOf(cuts, value) - from;
      if (length === 0) {
        lacking ||= part.required;
        continue;
      }
      given = true;
      // Spaces at its end matter only if trimming them could make it too short.
      const whole = !(cuts[value]! & Cut.released);
      const fits = whole && isFittingText(length, part) && text.charCodeAt(from) > SPACE;
      if (fits && (part.picture.min === 1 || text.charCodeAt(from + length - 1) > SPACE)) continue;
      if (whole && isFittingNumber(text, from, length, part)) continue;
      const trimmed = sliceValue(plain, source, value).trim();
      if (trimmed === "" || problemWith(trimmed, part, strictness)) return false;
    } while (!endsElement(cuts, value++));
    if (given ? lacking || component < fewest : required) return false;
  }
  return at >= spec.fewest;
}
