import { sharedTag } from "../edi/tags";
import type { EdiFormat } from "../scan-types";
import { parsePicture, type Picture } from "./picture";
import type { Step } from "./plainly-sound";

export interface Traits {
  /** What its codes mean. */
  codes?: Readonly<Record<string, string>>;
  /** `codes` is the whole list, so another value is worth a warning. */
  closed?: boolean;
  /** It ends in a GS1 check digit. */
  gs1?: boolean;
  secret?: boolean;
}

/** One value: a simple element, or a component of a composite one. */
export interface Part extends Traits {
  code: string;
  name: string;
  required: boolean;
  picture: Picture;
}

export interface ElementSpec {
  code: string;
  name: string;
  required: boolean;
  composite: boolean;
  parts: readonly Part[];
}

export interface Address {
  at: number;
  component: number;
  element: ElementSpec;
  part: Part;
}

export interface SegmentSpec {
  name: string;
  elements: readonly ElementSpec[];
  /** Its table in the form for a quick check, made when that is first wanted. */
  firstStep: Step | undefined;
  /** `SPRO.code` is a component, and `SPRO` alone the first one. */
  paths: ReadonlyMap<string, Address>;
}

/** A place for a segment in a message. With `children`, the segment opens a group. */
export interface Slot {
  tag: string;
  required: boolean;
  repeats: boolean;
  children?: Slot[];
}

export interface MessageSpec {
  name: string;
  /** The one that the tables describe. */
  version: string;
  slots: readonly Slot[];
  tags: ReadonlySet<string>;
  /** Where its number is, by which findings name it. */
  number?: readonly [tag: string, path: string];
}

/** A way of writing a segment that a guide's example shows and its table does not. */
export interface Variant {
  says: string;
  element: string;
  /** The elements as the table has them, or nothing if the segment is not of this variant. */
  mend(elements: string[][]): string[][] | undefined;
}

export interface Grammar {
  format: EdiFormat;
  segments: ReadonlyMap<string, SegmentSpec>;
  messages: ReadonlyMap<string, MessageSpec>;
  /** Layouts give only the skeleton that every version shares, and other segments may come anywhere. */
  open: boolean;
  variants?: ReadonlyMap<string, readonly Variant[]>;
}

/** The tables use a few pictures many times, and are built at every start. */
const pictures = new Map<string, Picture>();

function row(required: boolean) {
  return (code: string, name: string, form: string | readonly ElementSpec[], traits: Traits = {}): ElementSpec => {
    if (typeof form !== "string") {
      const parts = form.flatMap((e) => e.parts);
      return { code, name, required, composite: true, parts };
    }
    const picture = pictures.get(form) ?? parsePicture(form);
    if (!picture) throw new Error(`${code} has the picture "${form}", which is in no known notation.`);
    pictures.set(form, picture);
    const { codes, closed = false, gs1 = false, secret = false } = traits;
    return {
      code,
      name,
      required,
      composite: false,
      parts: [{ code, name, required, picture, codes, closed, gs1, secret }],
    };
  };
}

/** A mandatory element, with its picture or its components. */
export const M = row(true);
/** A conditional one. */
export const C = row(false);

/** `count` rows, numbered from 1. */
export function times(count: number, rows: (n: number) => ElementSpec | ElementSpec[]): ElementSpec[] {
  return Array.from({ length: count }, (_, i) => rows(i + 1)).flat();
}

/** Where a code comes again, the later ones are `3042_2`, `3042_3`. */
function numberRepeats<T extends { code: string }>(rows: readonly T[]): [string, T][] {
  const seen = new Map<string, number>();
  return rows.map((item) => {
    const count = (seen.get(item.code) ?? 0) + 1;
    seen.set(item.code, count);
    return [count === 1 ? item.code : `${item.code}_${count}`, item];
  });
}

export function segment(name: string, ...elements: ElementSpec[]): SegmentSpec {
  const paths = new Map<string, Address>();
  numberRepeats(elements).forEach(([path, element], at) => {
    paths.set(path, { at, component: 0, element, part: element.parts[0]! });
    if (!element.composite) return;
    numberRepeats(element.parts).forEach(([key, part], component) =>
      paths.set(`${path}.${key}`, { at, component, element, part }),
    );
  });
  return { name, elements, firstStep: undefined, paths };
}

/** A layout reads like `ORD DIN? (OLD DNB*)+ OTR`: `?` is optional, `*` any number and `+` one or more. */
export function message(name: string, version: string, layout: string, number?: MessageSpec["number"]): MessageSpec {
  const stack: Slot[][] = [[]];
  for (const [token] of layout.matchAll(/\w+|\S/g)) {
    const slots = stack.at(-1)!;
    if (token === "(") stack.push([]);
    else if (token === ")") {
      const [first, ...children] = stack.pop()!;
      stack.at(-1)!.push({ ...first!, children });
    } else if ("?*+".includes(token)) Object.assign(slots.at(-1)!, { required: token === "+", repeats: token !== "?" });
    else slots.push({ tag: sharedTag(token), required: true, repeats: false });
  }
  return { name, version, slots: stack[0]!, tags: new Set(layout.match(/\w+/g)?.map(sharedTag)), number };
}

/** Keys come from files, so they are looked up in maps: `constructor` is a key of every object. */
export function table<T>(rows: Record<string, T>): ReadonlyMap<string, T> {
  return new Map(Object.entries(rows));
}

export function lookUp<T>(rows: Readonly<Record<string, T>> | undefined, key: string | undefined): T | undefined {
  return rows && key !== undefined && Object.hasOwn(rows, key) ? rows[key] : undefined;
}

/** The first code that stands for a meaning. */
export function codeFor<T>(rows: Readonly<Record<string, T>>, meaning: T | undefined): string | undefined {
  return Object.keys(rows).find((code) => rows[code] === meaning);
}
