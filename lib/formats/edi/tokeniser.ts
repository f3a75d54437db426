import { detectLayout, LAYOUT_SAMPLE_BYTES, type Layout } from "../encoding/detect-layout";
import type { ReadLimits } from "../limits";
import type { Bookmark } from "../scan-types";
import { InterchangeReader, type TokenSink } from "./interchange-reader";
import { UnitWindow } from "./unit-window";

/** Chunks are taken in slices no larger than this, so that the window stays small and in cache. */
const SLICE_BYTES = 32 * 1024;

/** Turns a stream of bytes, from the start of a file or from a bookmark, into calls to a sink. */
export class Tokeniser {
  private reader: InterchangeReader | undefined;
  private readonly sample = new Uint8Array(LAYOUT_SAMPLE_BYTES);
  private sampled = 0;

  constructor(
    private readonly sink: TokenSink,
    private readonly limits: ReadLimits,
    private readonly bookmark: Bookmark = { segmentIndex: 0, offset: 0 },
  ) {
    if (bookmark.layout) this.reader = this.start(bookmark.layout);
  }

  push(chunk: Uint8Array): void {
    let from = 0;
    if (!this.reader) {
      from = Math.min(chunk.length, LAYOUT_SAMPLE_BYTES - this.sampled);
      this.sample.set(chunk.subarray(0, from), this.sampled);
      this.sampled += from;
      if (this.sampled < LAYOUT_SAMPLE_BYTES) return;
      this.reader = this.startFromSample();
    }
    for (; from < chunk.length && !this.reader.stopped; from += SLICE_BYTES) {
      this.reader.push(chunk.subarray(from, from + SLICE_BYTES));
    }
  }

  end(): void {
    (this.reader ??= this.startFromSample()).end();
  }

  private start(layout: Layout): InterchangeReader {
    return new InterchangeReader(new UnitWindow(layout, this.bookmark.offset), this.sink, this.limits, this.bookmark);
  }

  private startFromSample(): InterchangeReader {
    const sample = this.sample.subarray(0, this.sampled);
    const reader = this.start(detectLayout(sample));
    reader.push(sample);
    return reader;
  }
}
