import { CUT_BITS, SPACE } from "./units";

/** What follows a value, and whether it holds a release character. */
export enum Cut {
  component = 1,
  element = 2,
  /** Only in `unitKinds`: a terminator, or what may mean that a segment is not plain. */
  stop = 3,
  released = 4,
}

/** Where a plain segment's values lie. A value is named by the place in `cuts` of the cut that ends it. */
export interface PlainValues {
  /** Each is an index in the text of the segment's run, shifted up, with `Cut` in its low bits. */
  cuts: Uint16Array;
  firstValue: number;
  lastValue: number;
}

/** A run of plain segments as a string. */
export interface RunText {
  text: string;
  release: number;
}

export type OnValue = (value: string, element: number, component: number) => void;

export const startOf = (cuts: Uint16Array, value: number): number => (cuts[value - 1]! >> CUT_BITS) + 1;
export const endOf = (cuts: Uint16Array, value: number): number => cuts[value]! >> CUT_BITS;
export const endsElement = (cuts: Uint16Array, value: number): boolean => (cuts[value]! & Cut.element) !== 0;

/** The value at an element and component, or -1 if the segment has none there. */
export function findValue({ cuts, firstValue, lastValue }: PlainValues, at: number, component: number): number {
  let value = firstValue;
  for (let left = at; left > 0 && value <= lastValue; value++) if (endsElement(cuts, value)) left--;
  if (value > lastValue) return -1;
  for (let left = component; left > 0; left--) if (endsElement(cuts, value++)) return -1;
  return value;
}

/** The text from `from` up to a cut. */
function sliceTo(source: RunText, from: number, cut: number): string {
  const to = cut >> CUT_BITS;
  if (from === to) return "";
  if (from + 1 === to) return String.fromCharCode(source.text.charCodeAt(from));
  return cut & Cut.released ? withoutRelease(source, from, to) : source.text.slice(from, to);
}

function withoutRelease({ text, release }: RunText, from: number, to: number): string {
  let before = "";
  let start = from;
  for (let i = from; i < to; i++) {
    if (text.charCodeAt(i) !== release) continue;
    before += text.slice(start, i);
    start = ++i;
  }
  return before + text.slice(start, to);
}

export function trimmedValue(values: PlainValues, source: RunText, value: number): string {
  const text = sliceValue(values, source, value);
  // Few values need trimming, and looking is quicker than asking for it.
  return text === "" || (text.charCodeAt(0) > SPACE && text.charCodeAt(text.length - 1) > SPACE) ? text : text.trim();
}

export function sliceValue({ cuts }: PlainValues, source: RunText, value: number): string {
  return sliceTo(source, startOf(cuts, value), cuts[value]!);
}

export function eachValue({ cuts, firstValue, lastValue }: PlainValues, source: RunText, onValue: OnValue): void {
  let from = startOf(cuts, firstValue);
  for (let value = firstValue, element = 0, component = 0; value <= lastValue; value++) {
    const cut = cuts[value]!;
    onValue(sliceTo(source, from, cut), element, component++);
    from = (cut >> CUT_BITS) + 1;
    if (!(cut & Cut.element)) continue;
    element++;
    component = 0;
  }
}

/** Each array is made at its full size, which is much cheaper than letting it grow. */
export function splitValues(values: PlainValues, source: RunText): string[][] {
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
