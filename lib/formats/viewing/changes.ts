import { clip } from "../edi/reporter";
import type { Fix } from "../finding";
import type { Segment } from "../scan-types";
import { maskSecrets } from "./segment-store";

type Place = Pick<Fix, "elementIndex" | "componentIndex">;

/** A segment as text, in pieces. Those that are `marked` are the values that were asked for. */
export type Written = { text: string; marked: boolean }[];

export interface SegmentChange {
  index: number;
  line: number;
  before: Written;
  after: Written;
}

/** A segment as it is written, with any password masked. A place without a component marks the whole element. */
export function writtenSegment(segment: Segment, places: Partial<Place>[]): Written {
  const { tag, elements, separators } = maskSecrets(segment);
  const { release, element, component, terminator } = separators;
  const special = release && tag !== "UNA" ? [release, separators.tag, element, component, terminator] : [];
  const spell = (value: string): string => [...value].map((c) => (special.includes(c) ? release + c : c)).join("");
  const pieces: Written = [{ text: tag, marked: false }];
  const add = (text: string, marked = false): void => {
    const last = pieces.at(-1)!;
    if (last.marked === marked) last.text += text;
    else pieces.push({ text, marked });
  };
  elements.forEach((values, at) => {
    const here = places.filter(({ elementIndex }) => elementIndex === at);
    const whole = here.some(({ componentIndex }) => componentIndex === undefined);
    values.forEach((value, i) => {
      add(i > 0 ? component : at > 0 ? element : tag === "UNA" ? "" : separators.tag, whole && i > 0);
      add(spell(value), whole || here.some(({ componentIndex }) => componentIndex === i));
    });
  });
  add(tag === "UNA" ? "" : terminator.trim());
  return pieces;
}

const PIECE_SHOWN = 1000;

/** Short, and fit for a database. */
const kept = (pieces: Written): Written => pieces.map((piece) => ({ ...piece, text: clip(piece.text, PIECE_SHOWN) }));

/** What fixes would make of the segments that they fall on. */
export function describeChanges(segments: Segment[], fixes: Omit<Fix, "description">[]): SegmentChange[] {
  return segments.map((segment) => {
    const here = fixes.filter(({ segmentIndex }) => segmentIndex === segment.index);
    const elements = segment.elements.map((values) => [...values]);
    for (const { elementIndex, componentIndex, value } of here) {
      while (elements.length <= elementIndex) elements.push([""]);
      const values = elements[elementIndex]!;
      while (values.length < componentIndex) values.push("");
      values[componentIndex] = value;
    }
    const { index, line } = segment;
    return {
      index,
      line,
      before: kept(writtenSegment(segment, here)),
      after: kept(writtenSegment({ ...segment, elements }, here)),
    };
  });
}
