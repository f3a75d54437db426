import { gs1CheckDigit } from "../edi/gs1";
import type { Severity } from "../finding";
import type { Node } from "./node";
import { describePicture, isReadable, lengthOf } from "./picture";
import { nameOf, quote, type Report } from "./report";
import type { Address, Part } from "./tables";

/** How much a wrong length or a spare element matters: it may be right in another version of the standard. */
export type Strictness = Severity | "ignore";

interface Problem {
  severity: Severity;
  code: string;
  expected: string;
}

export function checkDigitProblem(value: string): Problem | undefined {
  const digit = String(gs1CheckDigit(value.slice(0, -1)));
  return value.endsWith(digit)
    ? undefined
    : { severity: "warning", code: "element.check-digit", expected: `a code ending in the check digit ${digit}` };
}

export function problemWith(value: string, part: Part, strictness: Strictness): Problem | undefined {
  const { picture } = part;
  const fits = value.length >= picture.min && value.length <= picture.max;
  if (fits && picture.kind === "text" && !part.closed) return undefined;
  // An X as the check digit is a habit from ten-digit ISBNs.
  if (part.gs1 && value.length === picture.max && /^\d+[\dX]$/.test(value)) return checkDigitProblem(value);
  if (part.gs1 && value === "0") return undefined;
  if (!isReadable(value, picture) || (picture.kind === "date" && value.length > picture.max)) {
    const code = picture.kind === "date" || picture.kind === "time" ? "element.date" : "element.number";
    return { severity: "error", code, expected: describePicture(picture) };
  }
  if (strictness === "ignore") return undefined;
  if (value.length < picture.min || (value.length > picture.max && lengthOf(value, picture) > picture.max)) {
    return { severity: strictness, code: "element.length", expected: describePicture(picture) };
  }
  if (part.closed && !Object.hasOwn(part.codes!, value)) {
    return {
      severity: "warning",
      code: "element.code",
      expected: `one of ${Object.keys(part.codes!).sort().join(", ")}`,
    };
  }
  return undefined;
}

export function reportProblem(node: Node, at: Address, found: string, problem: Problem, report: Report): void {
  const message = `the ${nameOf(node, at)} is ${quote(found)}, but should be ${problem.expected}.`;
  report.add(node, { ...problem, message, at, found });
}

function reportMissing(node: Node, at: Address, report: Report): void {
  const message = `the ${nameOf(node, at)} is missing. It must be given.`;
  report.add(node, { code: "element.missing", message, at, expected: describePicture(at.part.picture), found: "" });
}

function hasValue(values: readonly string[], from: number): boolean {
  for (let i = from; i < values.length; i++) if (values[i] !== "" && values[i]!.trim() !== "") return true;
  return false;
}

const NONE: readonly string[] = [];

/** Checks one segment against its table: mandatory parts, pictures, dates, codes and check digits. */
export function checkElements(node: Node, strictness: Strictness, report: Report): void {
  const { spec, elements, tag } = node;
  if (!spec) return;
  for (let at = 0; at < spec.elements.length; at++) {
    const element = spec.elements[at]!;
    if (at >= elements.length && !element.required) continue;
    const values = elements[at] ?? NONE;
    if (!hasValue(values, 0)) {
      if (element.required)
        reportMissing(node, { at, component: 0, element, part: { ...element.parts[0]!, name: element.name } }, report);
      continue;
    }
    for (let component = 0; component < element.parts.length; component++) {
      const part = element.parts[component]!;
      const value = component < values.length ? values[component]!.trim() : "";
      if (value === "") {
        if (part.required) reportMissing(node, { at, component, element, part }, report);
        continue;
      }
      const problem = problemWith(value, part, strictness);
      if (problem) reportProblem(node, { at, component, element, part }, value, problem, report);
    }
    if (strictness !== "ignore" && hasValue(values, element.parts.length)) {
      const [expected, found] = [String(element.parts.length), String(values.length)];
      const message = `${element.code} in ${tag} has ${found} components, but its table has ${expected}. A separator in the text may need releasing. The rest was not read.`;
      report.add(node, {
        severity: "warning",
        code: "element.extra",
        message,
        at: { at, component: 0, element, part: element.parts[0]! },
        expected,
        found,
      });
    }
  }
  const known = spec.elements.length;
  if (strictness !== "ignore" && elements.length > known && hasValue(elements.slice(known).flat(), 0)) {
    const message = `${tag} has ${elements.length} elements, but its table has ${known}. The rest were not read.`;
    report.add(node, {
      severity: "warning",
      code: "element.extra",
      message,
      expected: String(known),
      found: String(elements.length),
    });
  }
}
