import { PlainSegment } from "../edi/plain-segment";
import type { Segment } from "../scan-types";
import { decode } from "./picture";
import type { Address, Grammar, SegmentSpec, Variant } from "./tables";

/** Which element each field of a business object is in. The same table reads and writes. */
export type Mapping<K extends string = string> = Readonly<Record<K, string>>;

/** Joins up text that came in lines. One that fills its width runs straight on into the next. */
export function unwrap(lines: readonly string[], width: number): string | undefined {
  return (
    lines
      .filter(Boolean)
      .map((line) => (line.length === width ? line : `${line} `))
      .join("")
      .trim() || undefined
  );
}

type NodeSegment = Pick<Segment, "tag" | "elements" | "index" | "line" | "start" | "end">;

const NO_CHILDREN: readonly Node[] = [];

/** A segment with its table. Values are asked for by path, such as `SPRO.code`. */
export class Node {
  // Only declared, or each would be set twice for every segment.
  declare readonly segment: NodeSegment;
  declare readonly tag: string;
  declare readonly spec: SegmentSpec | undefined;
  /** Set if its values can be read in place. */
  declare readonly plain: PlainSegment | undefined;
  declare private readonly mended: string[][] | undefined;
  declare readonly variants: Variant[] | undefined;
  /** The rest of the group that it opens. Filled only when documents are read. */
  declare children: Node[] | undefined;

  constructor(segment: NodeSegment, grammar: Grammar) {
    this.segment = segment;
    this.tag = segment.tag;
    this.spec = grammar.segments.get(segment.tag);
    this.plain = segment instanceof PlainSegment ? segment : undefined;
    this.mended = this.variants = this.children = undefined;
    const variants = grammar.variants?.get(segment.tag);
    if (!variants) return;
    for (const variant of variants) {
      const mended = variant.mend(this.elements);
      if (!mended) continue;
      this.mended = mended;
      this.plain = undefined;
      this.variants = [...(this.variants ?? []), variant];
    }
  }

  /** In the places that the table gives them. */
  get elements(): string[][] {
    return this.mended ?? this.segment.elements;
  }

  /** As written. It spares splitting the segment, as `elements` would. */
  valueAt(at: number, component = 0): string | undefined {
    return this.plain ? this.plain.valueAt(at, component) : this.elements[at]?.[component];
  }

  private trimmedAt({ at, component }: Address): string {
    return this.plain ? this.plain.trimmedAt(at, component) : (this.elements[at]?.[component] ?? "").trim();
  }

  /** `RTEX#043` is the text that follows the code 043 in a list of pairs. */
  address(path: string): Address | undefined {
    const found = this.spec?.paths.get(path);
    if (found || !path.includes("#")) return found;
    const [name = "", code] = path.split("#");
    const list = this.spec?.paths.get(name);
    const component = list
      ? (this.elements[list.at]?.findIndex((value, i) => i % 2 === 0 && value === code) ?? -1) + 1
      : 0;
    const part = list?.element.parts[component];
    return list && part && component > 0 ? { ...list, component, part } : undefined;
  }

  /** As written, but trimmed. */
  raw(path: string): string {
    const address = this.address(path);
    return address ? this.trimmedAt(address) : "";
  }

  /** Decoded by its picture. Undefined if it is empty or cannot be read. */
  get(path: string): string | undefined {
    const address = this.address(path);
    return address && decode(this.trimmedAt(address), address.part.picture);
  }

  /** The components of an element as written, without the empty ones. */
  lines(path: string, count?: number): string[] {
    const address = this.address(path);
    const values = address ? (this.elements[address.at] ?? []) : [];
    return values.slice(0, count).filter((value) => value.trim() !== "");
  }

  /** Text that runs over an element's first `count` components. */
  text(path: string, count?: number): string | undefined {
    const address = this.address(path);
    return address && unwrap((this.elements[address.at] ?? []).slice(0, count), address.part.picture.max);
  }

  read<K extends string>(mapping: Mapping<K>): Partial<Record<K, string>> {
    const values: Partial<Record<K, string>> = {};
    for (const key in mapping) values[key] = this.get(mapping[key]);
    return values;
  }

  /** Its children with a tag and, if given, one of these qualifiers as their first value. */
  all(tag: string, ...qualifiers: string[]): Node[] {
    const found: Node[] = [];
    for (let i = 0; i === 0 || i < qualifiers.length; i++) {
      for (const child of this.children ?? NO_CHILDREN) if (child.is(tag, qualifiers[i])) found.push(child);
    }
    return found;
  }

  first(tag: string, ...qualifiers: string[]): Node | undefined {
    for (let i = 0; i === 0 || i < qualifiers.length; i++) {
      for (const child of this.children ?? NO_CHILDREN) if (child.is(tag, qualifiers[i])) return child;
    }
    return undefined;
  }

  private is(tag: string, qualifier: string | undefined): boolean {
    return this.tag === tag && (qualifier === undefined || this.valueAt(0) === qualifier);
  }

  /** The same segment with other children. */
  with(children: Node[]): Node {
    return Object.assign(Object.create(Node.prototype) as Node, this, { children });
  }

  /** Finds groups that an open layout leaves flat: each `opener` with the `members` that follow it as its children. */
  groups(opener: string, ...members: string[]): Node[] {
    const groups: Node[] = [];
    let open: Node | undefined;
    for (const child of this.children ?? []) {
      if (child.tag === opener) {
        groups.push((open = child.with([])));
      } else if (members.includes(child.tag)) open?.children!.push(child);
      else open = undefined;
    }
    return groups;
  }

  /** The last segment of its group. */
  last(): Node {
    return this.children?.at(-1)?.last() ?? this;
  }
}
