import type { Segment, Separators } from "../scan-types";
import { findValue, sliceValue, splitValues, trimmedValue, type PlainValues, type RunText } from "./plain-values";

/**
 * A plain segment that is split only if its `elements` are asked for. Checking a sound one does not need them.
 * Its fields are only declared, or each would be set twice for every segment.
 */
export class PlainSegment implements Segment, PlainValues {
  declare readonly index: number;
  declare readonly line: number;
  declare readonly start: number;
  declare readonly end: number;
  declare readonly tag: string;
  declare readonly separators: Separators;
  declare readonly cuts: Uint16Array;
  declare readonly firstValue: number;
  declare readonly lastValue: number;
  declare readonly source: RunText;
  declare private split: string[][] | undefined;

  constructor(token: Omit<Segment, "elements"> & PlainValues, source: RunText) {
    this.index = token.index;
    this.line = token.line;
    this.start = token.start;
    this.end = token.end;
    this.tag = token.tag;
    this.separators = token.separators;
    this.cuts = token.cuts;
    this.firstValue = token.firstValue;
    this.lastValue = token.lastValue;
    this.source = source;
    this.split = undefined;
  }

  get elements(): string[][] {
    return (this.split ??= splitValues(this, this.source));
  }

  /** The same as `elements[at]?.[component]`. */
  valueAt(at: number, component: number): string | undefined {
    const value = findValue(this, at, component);
    return value < 0 ? undefined : sliceValue(this, this.source, value);
  }

  /** The same, trimmed, or else empty. */
  trimmedAt(at: number, component: number): string {
    const value = findValue(this, at, component);
    return value < 0 ? "" : trimmedValue(this, this.source, value);
  }
}
