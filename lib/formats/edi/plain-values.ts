/** What follows a value. */
export enum Cut {
  component = 1,
  element = 2,
}
export const CUT_BITS = 2;

/** Where a plain segment's values lie. A value is named by the place in `cuts` of the cut that ends it. */
export interface PlainValues {
  /** Each is an index in the window, shifted up, with a `Cut` in its low bits. */
  cuts: Int32Array;
  firstValue: number;
  lastValue: number;
  /** The release character if the segment has one, or else -1. */
  release: number;
}

/** The window as a string, from its index `origin` on. */
export interface WindowText {
  text: string;
  origin: number;
}

export const startOf = (cuts: Int32Array, value: number): number => (cuts[value - 1]! >> CUT_BITS) + 1;
export const endOf = (cuts: Int32Array, value: number): number => cuts[value]! >> CUT_BITS;
export const endsElement = (cuts: Int32Array, value: number): boolean => (cuts[value]! & Cut.element) !== 0;

/** The value at an element and component, or -1 if the segment has none there. */
export function findValue({ cuts, firstValue, lastValue }: PlainValues, at: number, component: number): number {
  let value = firstValue;
  for (let left = at; left > 0 && value <= lastValue; value++) if (endsElement(cuts, value)) left--;
  if (value > lastValue) return -1;
  for (let left = component; left > 0; left--) if (endsElement(cuts, value++)) return -1;
  return value;
}

export function sliceValue({ cuts, release }: PlainValues, { text, origin }: WindowText, value: number): string {
  const from = startOf(cuts, value) - origin;
  const to = endOf(cuts, value) - origin;
  if (from === to) return "";
  return release < 0 ? text.slice(from, to) : withoutRelease(text, from, to, release);
}

function withoutRelease(text: string, from: number, to: number, release: number): string {
  let before = "";
  let start = from;
  for (let i = from; i < to; i++) {
    if (text.charCodeAt(i) !== release) continue;
    before += text.slice(start, i);
    start = ++i;
  }
  return before + text.slice(start, to);
}

/** Each array is made at its full size, which is much cheaper than letting it grow. */
export function splitValues(values: PlainValues, source: WindowText): string[][] {
  const { cuts, firstValue, lastValue } = values;
  let count = 0;
  for (let value = firstValue; value <= lastValue; value++) if (endsElement(cuts, value)) count++;
  const elements = new Array<string[]>(count);
  for (let at = 0, value = firstValue; at < count; at++) {
    if (endsElement(cuts, value)) {
      elements[at] = [sliceValue(values, source, value++)];
      continue;
    }
    let size = 2;
    while (!endsElement(cuts, value + size - 1)) size++;
    const components = (elements[at] = new Array<string>(size));
    for (let i = 0; i < size; i++) components[i] = sliceValue(values, source, value++);
  }
  return elements;
}
