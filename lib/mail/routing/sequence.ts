/** Control numbers `first` to `last`, inclusive. */
export interface Span {
  first: number;
  last: number;
}

export interface Sequence<Gap extends Span = Span> {
  highest: number | null;
  gaps: Gap[];
}

export type Step =
  | { kind: "in-order" }
  | { kind: "gap"; missing: Span }
  | { kind: "late" }
  /** Too far from the highest number, either way, to be the same run. Counting starts again from it. */
  | { kind: "jump"; from: number };

/** Fifteen digits always fit a number exactly. A reference that is not a number has no sequence. */
export function controlNumber(control: string): number | undefined {
  return /^\d{1,15}$/.test(control) ? Number(control) : undefined;
}

export function describeSpan({ first, last }: Span): string {
  if (first === last) return `${first}`;
  return `${first} ${last === first + 1 ? "and" : "to"} ${last}`;
}

/** Takes one more number into a sequence. `window` is the largest step that still leaves a gap. */
export function advance<Gap extends Span>(
  sequence: Sequence<Gap>,
  number: number,
  window: number,
  openGap: (missing: Span) => Gap,
): Step {
  const { highest, gaps } = sequence;
  const at = gaps.findIndex(({ first, last }) => first <= number && number <= last);
  if (at >= 0) {
    const gap = gaps[at]!;
    const sides = [
      { ...gap, last: number - 1 },
      { ...gap, first: number + 1 },
    ];
    gaps.splice(at, 1, ...sides.filter(({ first, last }) => first <= last));
    return { kind: "late" };
  }
  if (highest !== null && Math.abs(number - highest) > window) {
    sequence.highest = number;
    return { kind: "jump", from: highest };
  }
  sequence.highest = Math.max(number, highest ?? number);
  if (highest === null || number <= highest + 1) return { kind: "in-order" };
  const missing = { first: highest + 1, last: number - 1 };
  gaps.push(openGap(missing));
  return { kind: "gap", missing };
}
