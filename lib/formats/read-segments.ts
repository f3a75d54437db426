import type { Token } from "./edi/token";
import { Tokeniser } from "./edi/tokeniser";
import { READ_LIMITS } from "./limits";
import type { Bookmark, Segment } from "./scan-types";

export interface ReadSegmentsOptions {
  /** At or before segment `first`. */
  bookmark: Bookmark;
  /** The file from `bookmark.offset` on. */
  bytes: AsyncIterable<Uint8Array>;
  first: number;
  count: number;
}

/** Reads a run of segments from the middle of a file, taking no more chunks than it needs. */
export async function readSegments({ bookmark, bytes, first, count }: ReadSegmentsOptions): Promise<Segment[]> {
  if (first < bookmark.segmentIndex) {
    throw new RangeError(`Segment ${first} comes before the bookmark, which is at segment ${bookmark.segmentIndex}.`);
  }
  const segments: Segment[] = [];
  const sink = {
    done: count <= 0,
    skimUntil: 0,
    segment(token: Token): void {
      if (token.index >= first) sink.done = segments.push(token.toSegment()) >= count;
    },
    tooLong(): void {
      sink.done = true;
    },
  };
  const tokeniser = new Tokeniser(sink, READ_LIMITS, bookmark);
  for await (const chunk of bytes) {
    tokeniser.push(chunk);
    if (sink.done) return segments;
  }
  tokeniser.end();
  return segments;
}
