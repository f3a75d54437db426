import { Cut, startOf, trimmedValue, type PlainValues, type RunText } from "../edi/plain-values";
import { CUT_BITS, SPACE } from "../edi/units";
import { problemWith, type Strictness } from "./check-elements";
import { LONGEST_NUMBER } from "./picture";
import type { Part, SegmentSpec } from "./tables";

/** What shows a value to be right at a glance, once its length is. */
enum Glance {
  nothing,
  text,
  digits,
  decimal,
}

/** One value's place in a segment's table, with all that a walk needs to know there. */
export interface Step {
  part: Part;
  glance: Glance;
  min: number;
  max: number;
  required: boolean;
  elementRequired: boolean;
  /** No mandatory part comes after it in its element, or no mandatory element after that. */
  mayEndElement: boolean;
  mayEndSegment: boolean;
  nextComponent: Step | undefined;
  nextElement: Step | undefined;
}

function glanceAt({ picture: { kind }, gs1, closed }: Part): Glance {
  if (closed || kind === "date" || kind === "time") return Glance.nothing;
  if (kind === "text") return Glance.text;
  return gs1 ? Glance.nothing : kind === "decimal" ? Glance.decimal : Glance.digits;
}

/** The table as linked steps, built from its end. */
function firstStep({ elements }: SegmentSpec): Step | undefined {
  let nextElement: Step | undefined;
  let mayEndSegment = true;
  for (const element of elements.toReversed()) {
    let step: Step | undefined;
    let mayEndElement = true;
    for (const part of element.parts.toReversed()) {
      const glance = glanceAt(part);
      const { min, max } = part.picture;
      step = {
        part,
        glance,
        min,
        max: glance === Glance.text ? max : Math.min(max, LONGEST_NUMBER),
        required: part.required,
        elementRequired: element.required,
        mayEndElement,
        mayEndSegment,
        nextComponent: step,
        nextElement,
      };
      mayEndElement &&= !part.required;
    }
    nextElement = step;
    mayEndSegment &&= !element.required;
  }
  return nextElement;
}

function fitsAtAGlance(text: string, from: number, to: number, { glance, min, max }: Step): boolean {
  if (glance === Glance.nothing || to - from < min || to - from > max) return false;
  // Spaces at its end matter only if trimming them could make it too short.
  if (glance === Glance.text) return text.charCodeAt(from) > SPACE && (min === 1 || text.charCodeAt(to - 1) > SPACE);
  // The usual number: only digits, or in a decimal also one point after the first of them.
  let mayHavePoint = glance === Glance.decimal;
  for (let i = from; i < to; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x30 && unit <= 0x39) continue;
    if (unit !== 0x2e || !mayHavePoint || i === from) return false;
    mayHavePoint = false;
  }
  return true;
}

/**
 * True only if `checkElements` would find nothing. It walks a plain segment in place, and makes no string of a value
 * whose length is all that matters. Anything in doubt, such as a blank value or a spare one, is left to that check.
 */
export function isPlainlySound(
  values: PlainValues,
  source: RunText,
  spec: SegmentSpec,
  strictness: Strictness,
): boolean {
  const { cuts, firstValue, lastValue } = values;
  let step = (spec.firstStep ??= firstStep(spec));
  let from = startOf(cuts, firstValue);
  let given = false;
  let lacking = false;
  for (let value = firstValue; step !== undefined; value++) {
    const cut = cuts[value]!;
    const to = cut >> CUT_BITS;
    if (from === to) lacking ||= step.required;
    else {
      given = true;
      if (cut & Cut.released || !fitsAtAGlance(source.text, from, to, step)) {
        const trimmed = trimmedValue(values, source, value);
        if (trimmed === "" || problemWith(trimmed, step.part, strictness)) return false;
      }
    }
    from = to + 1;
    if (cut & Cut.component) {
      step = step.nextComponent;
      continue;
    }
    if (given ? lacking || !step.mayEndElement : step.elementRequired) return false;
    if (value === lastValue) return step.mayEndSegment;
    if (step.nextElement === undefined) return strictness === "ignore";
    step = step.nextElement;
    given = lacking = false;
  }
  return false;
}
