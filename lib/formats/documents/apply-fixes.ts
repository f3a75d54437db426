import type { Token } from "../edi/token";
import { Tokeniser } from "../edi/tokeniser";
import { codePage } from "../encoding/code-pages";
import type { Layout } from "../encoding/detect-layout";
import type { Fix } from "../finding";
import { READ_LIMITS } from "../limits";
import type { Bookmark, ByteRange } from "../scan-types";

/** Bytes `start` to `end` of the original give way to `bytes`. */
export interface Edit extends ByteRange {
  bytes: Uint8Array;
}

function toBytes(units: number[], layout: Layout): Uint8Array {
  if (layout === "bytes") return Uint8Array.from(units);
  if (layout === "utf-16le") return Uint8Array.from(units.flatMap((unit) => [unit & 0xff, unit >> 8]));
  if (layout === "utf-16be") return Uint8Array.from(units.flatMap((unit) => [unit >> 8, unit & 0xff]));
  return Uint8Array.from(units, (unit) => codePage(layout).indexOf(unit));
}

function spell(value: string, { syntax }: Token): number[] {
  const special = [syntax.tag, syntax.element, syntax.component, syntax.terminator, syntax.release];
  return [...value].flatMap((character) => {
    const unit = character.charCodeAt(0);
    const separates = special.some((separator) => separator[0] === unit);
    if (!/[ -~]/.test(character) || (separates && syntax.release.length === 0))
      throw new RangeError("A fix has a character that this file cannot carry.");
    return separates ? [...syntax.release, unit] : [unit];
  });
}

/** A segment's fixes, in order. Values past its end come with the separators that lead up to them. */
function editSegment(token: Token, fixes: Fix[]): Edit[] {
  const { syntax, window } = token;
  const counts = token.read().elements.map((components) => components.length);
  const written = counts.length;
  return fixes.map(({ elementIndex: at, componentIndex: component, value }) => {
    if (at + component > READ_LIMITS.segmentValues) throw new RangeError("A fix is for a place that no segment has.");
    const lead: number[] = [];
    for (; counts.length <= at; counts.push(1)) lead.push(...(counts.length === 0 ? syntax.tag : syntax.element));
    for (; counts[at]! <= component; counts[at]!++) lead.push(...syntax.component);
    const end = at < written ? token.rangeOf({ at, name: "" })!.end : window.offsetOf(token.to);
    const range = token.rangeOf({ at, component, name: "" }) ?? { start: end, end };
    return { ...range, bytes: toBytes([...lead, ...spell(value, token)], window.layout) };
  });
}

const STRIDE = 64 * 1024;

function planFrom(original: Uint8Array, fixes: readonly Fix[], bookmark: Bookmark | undefined): Edit[] {
  const bySegment = new Map<number, Map<string, Fix>>();
  for (const fix of fixes) {
    const places = bySegment.get(fix.segmentIndex) ?? new Map<string, Fix>();
    bySegment.set(fix.segmentIndex, places.set(`${fix.elementIndex}:${fix.componentIndex}`, fix));
  }
  const edits: Edit[] = [];
  const sink = {
    done: bySegment.size === 0,
    skimUntil: 0,
    segment(token: Token): void {
      const here = bySegment.get(token.index);
      if (!here) return;
      const ordered = [...here.values()].sort(
        (a, b) => a.elementIndex - b.elementIndex || a.componentIndex - b.componentIndex,
      );
      edits.push(...editSegment(token, ordered));
      bySegment.delete(token.index);
      sink.done = bySegment.size === 0;
    },
  };
  const tokeniser = new Tokeniser(sink, READ_LIMITS, bookmark);
  for (let at = bookmark?.offset ?? 0; at < original.length && !sink.done; at += STRIDE) {
    tokeniser.push(original.subarray(at, at + STRIDE));
  }
  if (!sink.done) tokeniser.end();
  if (bySegment.size > 0) throw new RangeError("A fix is for a segment that this file does not have.");
  return edits;
}

/**
 * Where fixes fall in the file, in order. Of two for one value, the later holds. With the bookmarks from the file's
 * scan, only the stretches near the fixes are read.
 */
export function planFixes(original: Uint8Array, fixes: readonly Fix[], bookmarks: readonly Bookmark[] = []): Edit[] {
  const near = new Map<Bookmark | undefined, Fix[]>();
  for (const fix of fixes) {
    const bookmark = bookmarks.findLast(({ segmentIndex }) => segmentIndex <= fix.segmentIndex);
    if (!near.has(bookmark)) near.set(bookmark, []);
    near.get(bookmark)!.push(fix);
  }
  return [...near].flatMap(([bookmark, some]) => planFrom(original, some, bookmark)).sort((a, b) => a.start - b.start);
}

/** The file with these values changed, in its own encoding and separators. Every other byte stays as it was. */
export function applyFixes(original: Uint8Array, fixes: readonly Fix[], bookmarks?: readonly Bookmark[]): Uint8Array {
  const edits = planFixes(original, fixes, bookmarks);
  const result = new Uint8Array(
    edits.reduce((size, { start, end, bytes }) => size + bytes.length - (end - start), original.length),
  );
  let from = 0;
  let to = 0;
  for (const { start, end, bytes } of edits) {
    result.set(original.subarray(from, start), to);
    result.set(bytes, (to += start - from));
    to += bytes.length;
    from = end;
  }
  result.set(original.subarray(from), to);
  return result;
}
