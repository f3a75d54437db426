import { GRAMMARS } from "../grammar/grammars";
import type { EdiFormat } from "../scan-types";
import type { Rule } from "./schema";

/** For a form: what each kind of rule is called, and the fields that it has besides the common ones. */
export const RULE_KINDS: Record<Rule["kind"], { title: string; fields: readonly string[] }> = {
  required: { title: "Must be given", fields: ["element"] },
  unused: { title: "Must not be given", fields: ["element"] },
  codes: { title: "One of a list of codes", fields: ["element", "values"] },
  shape: { title: "Has a fixed shape", fields: ["element", "masks"] },
  picture: { title: "Has another picture", fields: ["element", "picture"] },
  severity: { title: "Change how much a finding matters", fields: ["element", "code"] },
  sscc: { title: "Is an SSCC", fields: ["element"] },
  window: { title: "Falls soon after the file's date", fields: ["element", "days"] },
  "asn-reference": { title: "Is a vendor code, a date and a count", fields: ["element"] },
  "pallet-quantities": { title: "Pallets add up to the line", fields: [] },
};

export interface SegmentChoice {
  tag: string;
  name: string;
  elements: { path: string; name: string; picture: string }[];
}

/** Everything that a rule can be about. Passwords are left out. */
export function ruleTargets(format: EdiFormat): SegmentChoice[] {
  return [...GRAMMARS[format].segments].map(([tag, { name, paths }]) => ({
    tag,
    name,
    elements: [...paths]
      .filter(([, { part }]) => !part.secret)
      .map(([path, { element, part }]) => ({
        path,
        name: path.includes(".") ? part.name : element.name,
        picture: part.picture.text,
      })),
  }));
}

function demand(rule: Rule): string {
  switch (rule.kind) {
    case "codes":
      return `must be ${rule.values.join(" or ")}`;
    case "shape":
      return `must have the shape ${rule.masks.join(" or ")}`;
    case "picture":
      return `has the picture ${rule.picture}`;
    case "severity":
      return `${rule.severity === "off" ? "never gives" : `gives ${rule.severity === "error" ? "an error" : "a warning"} for`} ${rule.code}`;
    case "window":
      return `must be within ${rule.days} days after the file's date`;
    case "pallet-quantities":
      return "must have pallets that add up to its quantity";
    default:
      return RULE_KINDS[rule.kind].title.replace(/^\w/, (initial) => initial.toLowerCase()).replace(/^is/, "must be");
  }
}

/** A rule as a sentence, for a list. */
export function describeRule(rule: Rule, format: EdiFormat): string {
  const spec = GRAMMARS[format].segments.get(rule.segment);
  const path = "element" in rule ? rule.element : undefined;
  const address = path ? spec?.paths.get(path) : undefined;
  const name = !path
    ? spec?.name
    : !address
      ? "Registered text"
      : path.includes(".")
        ? address.part.name
        : address.element.name;
  const when = rule.when
    ? `, when ${rule.when.element} is ${rule.when.values.map((value) => (value === "-" ? "empty" : value)).join(" or ")}`
    : "";
  return `${name ?? "Segment"} (${[rule.segment, path].join(" ").trim()}) ${demand(rule)}${rule.message ? ` in ${rule.message}` : ""}${when}.`;
}
