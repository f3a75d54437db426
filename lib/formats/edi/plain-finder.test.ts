import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { DELIVERY, INVOICE, ORDER, PRICES, RESPONSE, write } from "../documents/testing/fixtures";
import { checkFile, DocumentChecker, FileScanner, type EdiDocument, type Segment, type SegmentCursor } from "../index";
import { chunkSizes, roughFile, SEEDED } from "../testing/arbitraries";
import { chunksOf, scanInChunks } from "../testing/fixtures";
import { PlainFinder } from "./plain-finder";
import { PlainSegment } from "./plain-segment";

const ALL = [ORDER, RESPONSE, DELIVERY, INVOICE];
const FILES = [
  write("tradacoms", [INVOICE, INVOICE], "bic"),
  write("tradacoms", [ORDER, ORDER], "ms"),
  write("tradacoms", PRICES, "bic"),
  write("edifact", ALL),
  write("x12", ALL),
];
const PIECES = [
  "",
  " ",
  "  ",
  "\t",
  "0",
  "X",
  "-",
  ".",
  "9".repeat(40),
  "é",
  "\n",
  ..."+:'?=*>~",
  "++",
  "::",
  "**",
  "?+",
  "??",
  "? ",
];

/** Real documents, with values and separators added and lost. */
const editedFile = fc
  .tuple(
    fc.constantFrom(...FILES),
    fc.constantFrom("", "\n", "\r\n", "\r\n\r\n", "\n\t "),
    fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(4), fc.constantFrom(...PIECES)), { maxLength: 30, size: "max" }),
  )
  .map(([file, lineEnd, edits]) => {
    let text = file.replaceAll("\n", lineEnd);
    for (const [place, removed, added] of edits) {
      const at = 110 + (place % (text.length - 110));
      text = text.slice(0, at) + added + text.slice(at + removed);
    }
    return new TextEncoder().encode(text);
  });

function readEveryWay(bytes: Uint8Array, sizes: number[]) {
  const segments: Segment[] = [];
  const documents: EdiDocument[] = [];
  const checker = new DocumentChecker({ onDocument: (document) => documents.push(document) });
  for (const chunk of chunksOf(bytes, sizes)) checker.push(chunk);
  const walked: Pick<Segment, "tag" | "elements">[] = [];
  const onCursor = (cursor: SegmentCursor): void => {
    const elements: string[][] = [];
    cursor.eachValue((value, element, component) => ((elements[element] ??= [])[component] = value));
    walked.push({ tag: cursor.tag, elements });
  };
  scanInChunks(bytes, sizes, { onCursor, onSegment: (segment) => segments.push(segment) });
  expect(JSON.stringify(walked)).toBe(JSON.stringify(segments, ["tag", "elements"]));
  // With no documents to read, segments that need only a glance are not built.
  const findings = checkFile(bytes).findings;
  expect(findings).toEqual(checker.end().findings);
  return JSON.stringify({ checked: checker.end(), outline: scanInChunks(bytes, sizes), segments, documents }, null, 1);
}

it.each([
  ["edited documents", editedFile, 100],
  ["damaged files", roughFile, 30],
])("gives the same values, documents and findings as the general reader, for %s in any chunks", (_, file, numRuns) => {
  const property = fc.property(file, chunkSizes, (bytes, sizes) => {
    const quick = readEveryWay(bytes, sizes);
    const never = vi.spyOn(PlainFinder.prototype, "read").mockReturnValue(0);
    const general = readEveryWay(bytes, [bytes.length]);
    never.mockRestore();
    expect(quick).toBe(general);
  });
  fc.assert(property, { ...SEEDED, numRuns });
});

it.each(FILES.map((file, i) => [i, file]))("takes most segments of sound file %i", (_, file) => {
  const segments: Segment[] = [];
  checkFile(new TextEncoder().encode(file), { lazySegments: true, onSegment: (segment) => segments.push(segment) });
  expect(segments.filter((segment) => segment instanceof PlainSegment).length).toBeGreaterThan(segments.length / 2);
});

it("keeps lazy segments whole when the caller reuses its buffer, and a callback scans another file", () => {
  const [bytes, other] = [write("edifact", Array(60).fill(INVOICE)), FILES[4]!].map((text) => Buffer.from(text));
  const [lazy, eager]: [Segment[], Segment[]] = [[], []];
  const scanner = new FileScanner({
    lazySegments: true,
    onSegment: (segment) => lazy.push(segment) % 100 === 0 && checkFile(other!),
  });
  const buffer = new Uint8Array(700);
  for (const chunk of chunksOf(bytes!, [buffer.length])) {
    buffer.set(chunk);
    scanner.push(buffer.subarray(0, chunk.length));
    buffer.fill(0);
  }
  scanner.end();
  scanInChunks(bytes!, [bytes!.length], { onSegment: (segment) => eager.push(segment) });
  expect(lazy.length).toBeGreaterThan(1000);
  expect(lazy.map(({ elements }) => elements)).toEqual(eager.map(({ elements }) => elements));
});
