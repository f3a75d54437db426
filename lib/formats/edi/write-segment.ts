import type { Dialect } from "./dialects";

/** A tag, then its elements. An element with components is an array. */
export type SegmentToWrite = readonly [tag: string, ...elements: (string | readonly string[])[]];

function withoutEmptyEnd(values: string[]): string[] {
  if (values.at(-1) !== "") return values;
  return values.slice(0, values.findLastIndex((value) => value !== "") + 1);
}

/** Releases the separators in a value. Throws, without quoting the value, if it cannot be written. */
export function writeValue(value: string, dialect: Dialect, place: string): string {
  if (!/[^\w ]/.test(value)) return value;
  if (/[\r\n]/.test(value)) throw new Error(`${place} holds a line break, which ${dialect.title} cannot carry.`);
  const { tag, element, component, terminator, release } = dialect.separators;
  return value.replace(/[^\w ]/g, (character) => {
    if (![tag, element, component, terminator, release].includes(character)) return character;
    if (release !== "") return release + character;
    throw new Error(
      `${place} holds "${character}", which is a separator, and ${dialect.title} has no release character.`,
    );
  });
}

/** One segment with its terminator. Empty elements and components at the end are left out, as the standards ask. */
export function writeSegment([tag, ...elements]: SegmentToWrite, dialect: Dialect): string {
  if (!/^[A-Z][A-Z0-9]{1,2}$/.test(tag))
    throw new Error(`"${tag}" is not a segment tag: two or three capitals or digits are expected.`);
  const { separators } = dialect;
  const written = elements.map((element, i) => {
    const components = (typeof element === "string" ? [element] : element).map((value) =>
      writeValue(value, dialect, `Element ${i + 1} of ${tag}`),
    );
    return withoutEmptyEnd(components).join(separators.component);
  });
  const body = withoutEmptyEnd(written).join(separators.element);
  // TRADACOMS keeps its "=" even when nothing follows.
  const afterTag = body === "" && separators.tag === separators.element ? "" : separators.tag;
  return tag + afterTag + body + separators.terminator;
}
