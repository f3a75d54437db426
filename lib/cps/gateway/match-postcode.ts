import type { CpsSettings } from "../settings-schema";

export type PostcodeRules = Pick<CpsSettings, "forgiveTypo" | "forgiveSwap" | "forgiveEquivalents" | "equivalents">;

const compact = (postcode: string): string => postcode.replaceAll(" ", "").toUpperCase();

/** Appendix G: the first rule by which a postcode passes for the line's, if any does. */
export function matchPostcode(
  submitted: string,
  held: string,
  rules: PostcodeRules,
): "exact" | "typo" | "swap" | "equivalents" | undefined {
  const [given, right] = [compact(submitted), compact(held)];
  if (given === right) return "exact";
  if (given.length !== right.length) return undefined;
  const wrong = [...given].flatMap((character, at) => (character === right[at] ? [] : at));
  const [first = 0, second = 0] = wrong;
  if (rules.forgiveTypo && wrong.length === 1) return "typo";
  const swapped = wrong.length === 2 && given[first] === right[second] && given[second] === right[first];
  if (rules.forgiveSwap && swapped) return "swap";
  const groups = rules.equivalents.split(/[ ,]+/);
  const alike = (at: number): boolean =>
    groups.some((group) => group.includes(given[at]!) && group.includes(right[at]!));
  return rules.forgiveEquivalents && wrong.every(alike) ? "equivalents" : undefined;
}
