import { C, M, segment, table, type SegmentSpec, type Traits } from "../grammar/tables";

/** A name, a picture and perhaps codes. A name that starts with `*` is mandatory. */
export type Row = readonly [name: string, picture: string, traits?: Traits];

/** X12 names an element by its place, such as `BEG03`. */
export function x12Segments(
  rows: Record<string, readonly [name: string, ...elements: Row[]]>,
): ReadonlyMap<string, SegmentSpec> {
  const specs = Object.entries(rows).map(([tag, [title, ...elements]]) => {
    const numbered = elements.map(([name, picture, traits], i) =>
      (name.startsWith("*") ? M : C)(tag + String(i + 1).padStart(2, "0"), name.replace("*", ""), picture, traits),
    );
    return [tag, segment(title, ...numbered)] as const;
  });
  return table(Object.fromEntries(specs));
}

export const repeat = (count: number, ...rows: Row[]): Row[] => Array.from({ length: count }, () => rows).flat();
