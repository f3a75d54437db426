import type { SegmentToWrite } from "../edi/write-segment";
import type { Mapping } from "./node";
import { describePicture, encode } from "./picture";
import type { Grammar } from "./tables";

/** Decoded values by path. A list fills an element's components from that path on. */
export type Values = Record<string, string | number | undefined | readonly (string | undefined)[]>;

export type Build = (tag: string, values: Values) => SegmentToWrite;

/** Writes segments from their tables. Throws, naming the element, if a value does not fit its picture. */
export function builder(grammar: Grammar): Build {
  return (tag, values) => {
    const spec = grammar.segments.get(tag)!;
    const elements = spec.elements.map(({ parts }) => parts.map(() => ""));
    for (const [path, given] of Object.entries(values)) {
      const { at, component, element } = spec.paths.get(path)!;
      (typeof given === "object" ? given : [given]).forEach((value, i) => {
        if (value === undefined || value === "") return;
        const part = element.parts[component + i];
        if (!part) throw new Error(`${element.name} (${element.code} in ${tag}) has no room for "${value}".`);
        const text = encode(String(value), part.picture);
        if (text === undefined) {
          throw new Error(
            `${part.name} (${element.code} in ${tag}) takes ${describePicture(part.picture)}, so "${value}" cannot be written.`,
          );
        }
        elements[at]![component + i] = text;
      });
    }
    spec.elements.forEach((element, at) => {
      const written = elements[at]!;
      const empty = written.every((value) => value === "");
      const lacking = empty
        ? element.required && element
        : element.parts.find(({ required }, i) => required && written[i] === "");
      if (lacking) throw new Error(`${lacking.name} (${element.code} in ${tag}) must be given.`);
    });
    return [tag, ...elements];
  };
}

/** The reverse of `Node.read`. */
export function mapped<K extends string>(
  mapping: Mapping<K>,
  from: Partial<Record<NoInfer<K>, string>> | undefined,
): Values {
  const values: Values = {};
  for (const key in mapping) values[mapping[key]] = from?.[key];
  return values;
}

/** Long text as components of a fixed width, which join up again with nothing between. */
export function wrap(text: string | undefined, width: number): string[] {
  return text?.match(new RegExp(`.{1,${width}}`, "gsu")) ?? [];
}

/** The segments for a value that may be absent. */
export function given<T>(value: T | undefined, write: (value: T) => SegmentToWrite): SegmentToWrite[] {
  return value === undefined ? [] : [write(value)];
}

export function chunks<T>(items: readonly T[] | undefined, size: number): T[][] {
  return Array.from({ length: Math.ceil((items?.length ?? 0) / size) }, (_, i) =>
    items!.slice(i * size, (i + 1) * size),
  );
}
