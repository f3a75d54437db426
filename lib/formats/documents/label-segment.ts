import { dayOf } from "../edifact/dates";
import { showAmount } from "../grammar/decimal";
import { Node } from "../grammar/node";
import { decode } from "../grammar/picture";
import { lookUp, type Part } from "../grammar/tables";
import { grammarFor } from "../profiles/overlay";
import type { Profile } from "../profiles/schema";
import type { EdiFormat, Segment } from "../scan-types";
import { COMMON_SEGMENTS } from "../tradacoms/segments";

/** One value of a segment. Only its place and value are given if the tables do not know it. */
export interface LabelledValue {
  elementIndex: number;
  componentIndex: number;
  value: string;
  /** The element's code in its standard, such as `SPRO`, `C212` or `BEG03`. */
  element?: string;
  name?: string;
  picture?: string;
  required?: boolean;
  /** The date, the number with its point, or what the code means. */
  decoded?: string;
  secret?: boolean;
}

export interface LabelledSegment {
  tag: string;
  name?: string;
  values: LabelledValue[];
}

export interface LabelOptions {
  format: EdiFormat;
  /** Left out for a segment that is in no message. */
  messageType?: string;
  profile?: Profile;
  /** Passwords are masked without it. */
  showSecrets?: boolean;
}

function explain(value: string, part: Part, node: Node): string | undefined {
  if (part.code === "2380") return dayOf(node);
  const decoded = decode(value, part.picture);
  const shown = decoded && part.picture.places > 0 && part.picture.places !== 3 ? showAmount(decoded) : decoded;
  return lookUp(part.codes, value) ?? (shown === value ? undefined : shown);
}

/** Names each value that a segment has. */
export function labelSegment(
  segment: Pick<Segment, "tag" | "elements">,
  { format, messageType = "", profile, showSecrets }: LabelOptions,
): LabelledSegment {
  const grammar = grammarFor(format, profile);
  const { tag, elements } = segment;
  const node = new Node({ tag, elements, index: 0, line: 1, start: 0, end: 0 }, grammar);
  // A TRADACOMS tag can mean something else in a message that the tables do not have.
  const known = grammar.open || Object.hasOwn(COMMON_SEGMENTS, tag) || grammar.messages.get(messageType)?.tags.has(tag);
  const spec = known ? node.spec : undefined;
  const places = new Map(node.elements.map((components, at) => [components, at]));
  const values = elements.flatMap((components, elementIndex) => {
    const place = places.get(components);
    const element = spec?.elements[place ?? elementIndex];
    // A variant may have moved the components within their element.
    const shift = place === undefined ? (node.elements[elementIndex]?.length ?? 0) - components.length : 0;
    return components.flatMap((value, componentIndex): LabelledValue[] => {
      if (value === "") return [];
      const part = element?.parts[componentIndex + shift] ?? (element?.parts[0]?.secret ? element.parts[0] : undefined);
      if (!element || !part) return [{ elementIndex, componentIndex, value }];
      const label = {
        elementIndex,
        componentIndex,
        element: element.code,
        name: part.name,
        picture: part.picture.text,
        required: element.required && part.required,
      };
      if (part.secret)
        return [{ ...label, secret: true, value: showSecrets || value.trim() === "" ? value : "••••••" }];
      return [{ ...label, value, decoded: explain(value.trim(), part, node) }];
    });
  });
  return { tag, name: spec?.name, values };
}
