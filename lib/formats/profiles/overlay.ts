import type { Finding } from "../finding";
import { GRAMMARS } from "../grammar/grammars";
import { Node } from "../grammar/node";
import { parsePicture } from "../grammar/picture";
import { lookUp, segment, type Grammar } from "../grammar/tables";
import type { EdiFormat, Segment } from "../scan-types";
import type { Profile } from "./schema";

/** How many of an interchange's first segments are looked at to suggest a profile. */
export const OPENING_SEGMENTS = 12;

/** In a condition, `-` stands for no value. */
export function meets(node: Node, condition: { element: string; values: string[] } | undefined): boolean {
  return !condition || condition.values.includes(node.raw(condition.element) || "-");
}

export function matchProfile(
  format: EdiFormat,
  opening: readonly Segment[],
  profiles: readonly Profile[],
): Profile | undefined {
  const nodes = opening.map((item) => new Node(item, GRAMMARS[format]));
  return profiles.find(
    (profile) =>
      profile.format === format &&
      profile.recognise.some((list) =>
        list.every((test) => nodes.some((node) => node.tag === test.segment && meets(node, test))),
      ),
  );
}

const overlays = new WeakMap<Profile, Grammar>();

/** The grammar with a profile's pictures and versions, which then hold for checking, labelling, reading and writing. */
export function grammarFor(format: EdiFormat, profile?: Profile): Grammar {
  const base = GRAMMARS[format];
  if (profile?.format !== format) return base;
  let grammar = overlays.get(profile);
  if (!grammar) overlays.set(profile, (grammar = overlay(base, profile)));
  return grammar;
}

function overlay(base: Grammar, { rules, conventions }: Profile): Grammar {
  const segments = new Map(base.segments);
  for (const rule of rules) {
    if (rule.kind !== "picture" || rule.severity === "off") continue;
    const spec = segments.get(rule.segment);
    const address = spec?.paths.get(rule.element);
    const picture = parsePicture(rule.picture);
    if (!spec || !address || !picture) continue;
    const parts = address.element.parts.with(address.component, { ...address.part, picture, gs1: false });
    segments.set(rule.segment, segment(spec.name, ...spec.elements.with(address.at, { ...address.element, parts })));
  }
  const messages = [...base.messages].map(
    ([type, spec]) => [type, { ...spec, version: lookUp(conventions.versions, type) ?? spec.version }] as const,
  );
  return { ...base, segments, messages: new Map(messages) };
}

/** A finding of the grammar as the profile weighs it, or nothing if the profile turns it off. */
export function weigh(finding: Finding, profile: Profile | undefined, messageType: string): Finding | undefined {
  const rule = profile?.rules.findLast((item) => {
    const applies =
      item.kind === "severity"
        ? item.code === finding.code
        : item.kind === "picture" && item.severity === "warning" && /^element\.(length|number)$/.test(finding.code);
    const element = "element" in item ? item.element?.split(/[.#]/)[0] : undefined;
    return (
      applies &&
      item.segment === finding.segment &&
      (!element || element === finding.element) &&
      (!item.message || item.message === messageType)
    );
  });
  if (!rule) return finding;
  return rule.severity === "off"
    ? undefined
    : { ...finding, severity: rule.severity, message: `${finding.message} ${rule.note ?? ""}`.trim() };
}
