import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readSegments, writeInterchange } from "./index";
import { chunkSizes, interchange, roughFile, SEEDED } from "./testing/arbitraries";
import { chunksOf, codes, scan, scanInChunks, segmentsOf, valuesOf, wrap } from "./testing/fixtures";

const CLOSE_BOOKMARKS = { limits: { bookmarkSpacing: 90, bookmarks: 16 } };

describe("any interchange", () => {
  it("reads back as it was written, with no findings", () => {
    const property = fc.property(interchange, (written) => {
      const text = writeInterchange(written);
      const { interchanges, findings } = scan(text);
      const { format, sender, receiver, control, test } = written;
      expect(findings).toEqual([]);
      expect(interchanges).toMatchObject([{ format, sender, receiver, control, test, complete: true }]);

      const values = valuesOf(text);
      const read = interchanges[0]!.messages.map(({ type, firstSegment, segmentCount }) => ({
        type,
        segments: values.slice(firstSegment + 1, firstSegment + segmentCount - 1),
      }));
      const expected = written.messages.map(({ type, segments }) => ({
        type,
        segments: segments.map(([tag, ...elements]) => ({ tag, elements: elements.map((e) => [e].flat()) })),
      }));
      expect(read).toEqual(expected);
    });
    fc.assert(property, SEEDED);
  });

  it("reads the same when hard-wrapped at any width", () => {
    const width = fc.integer({ min: 1, max: 120 });
    const property = fc.property(interchange, width, fc.constantFrom("\n", "\r\n", "\r"), (written, width, lineEnd) => {
      const text = writeInterchange(written);
      expect(valuesOf(wrap(text, width, lineEnd))).toEqual(valuesOf(text));
      expect(codes(wrap(text, width, lineEnd))).toEqual([]);
    });
    fc.assert(property, SEEDED);
  });

  it("is never taken for complete when cut short", () => {
    const property = fc.property(interchange, fc.nat(), (written, place) => {
      const text = writeInterchange({ ...written, lineEnd: "" });
      const { interchanges } = scan(text.slice(0, place % (text.length - 1)));
      expect(interchanges.filter((read) => read.complete || read.errorCount === 0)).toEqual([]);
    });
    fc.assert(property, SEEDED);
  });
});

describe("any damaged file", () => {
  it("gives the same outline for any chunking", () => {
    const property = fc.property(roughFile, chunkSizes, fc.constantFrom(120, 9999), (bytes, sizes, segmentBytes) => {
      const options = { limits: { ...CLOSE_BOOKMARKS.limits, segmentBytes } };
      expect(scanInChunks(bytes, sizes, options)).toEqual(scan(bytes, options));
    });
    fc.assert(property, SEEDED);
  });

  it("gives the same outline whether or not its data segments are decoded", () => {
    const property = fc.property(roughFile, (bytes) => {
      expect(scan(bytes, { onSegment: () => {} })).toEqual(scan(bytes));
    });
    fc.assert(property, SEEDED);
  });

  it("is tiled by its interchanges, in an outline that a database can store", () => {
    const property = fc.property(roughFile, (bytes) => {
      const outline = scan(bytes);
      let end = 0;
      let segments = 0;
      for (const read of outline.interchanges) {
        expect([read.start, read.firstSegment]).toEqual([end, segments]);
        expect(read.offset).toBeGreaterThanOrEqual(read.start);
        expect(read.offset).toBeLessThan(read.end);
        end = read.end;
        segments += read.segmentCount;
      }
      expect([end, segments]).toEqual([outline.interchanges.length > 0 ? bytes.length : 0, outline.segmentCount]);
      expect(JSON.stringify(outline)).not.toMatch(/(?<!\\)\\u(0000|d[89a-f])/);
    });
    fc.assert(property, SEEDED);
  });

  it("reads from any stored bookmark as it does from the start", async () => {
    const property = fc.asyncProperty(roughFile, chunkSizes, fc.nat(20), async (bytes, sizes, skip) => {
      const all = segmentsOf(bytes);
      const { bookmarks } = scan(bytes, CLOSE_BOOKMARKS);
      expect(bookmarks[0]?.segmentIndex).toBe(all[0]?.index);
      for (const bookmark of JSON.parse(JSON.stringify(bookmarks))) {
        const first = bookmark.segmentIndex + skip;
        const rest = (async function* () {
          yield* chunksOf(bytes.subarray(bookmark.offset), sizes);
        })();
        expect(await readSegments({ bookmark, bytes: rest, first, count: 30 })).toEqual(all.slice(first, first + 30));
      }
    });
    await fc.assert(property, { ...SEEDED, numRuns: SEEDED.numRuns / 4 });
  });
});
