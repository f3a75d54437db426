import { describe, expect, it } from "vitest";
import { FileScanner, READ_LIMITS, readSegments } from "./index";
import { chunksOf, EDIFACT, encode, scan, X12 } from "./testing/fixtures";

const withMessages = (messages: string[]): string =>
  EDIFACT.replace(/UNH.*/s, () => `${messages.join("")}UNZ+${messages.length}+E77'`);

describe("limits", () => {
  it("takes a segment at the limit, and refuses a longer one before the file ends", () => {
    const withLength = (length: number): string => EDIFACT.replace("FTX+AAI+++NOTE", "FTX+".padEnd(length, "A"));
    expect(scan(withLength(READ_LIMITS.segmentBytes)).findings).toEqual([]);

    const scanner = new FileScanner();
    const bytes = encode(withLength(READ_LIMITS.segmentBytes + 1));
    scanner.push(bytes);
    expect(scanner.refusal).toContain("longer than 1,048,576 bytes");
    expect(scanner.end()).toMatchObject({
      refusal: scanner.refusal,
      findings: [{ severity: "error", code: "limit.segment-length", line: 3 }],
      interchanges: [{ complete: false, errorCount: 1, end: bytes.length }],
    });
  });

  it("lets a binary segment be longer", () => {
    const length = READ_LIMITS.segmentBytes * 2;
    expect(scan(X12.replace("MSG*NOTE", `BIN*${length}*${"~".repeat(length)}`)).findings).toEqual([]);
  });

  it("refuses one interchange too many, even when the findings are full", () => {
    const wrong = EDIFACT.replace("UNT+3", "UNT+4");
    expect(scan(wrong.repeat(READ_LIMITS.interchanges)).refusal).toBeUndefined();
    const outline = scan(wrong.repeat(READ_LIMITS.interchanges + 1));
    expect(outline.refusal).toContain("more than 10,000 interchanges");
    expect(outline.findings.slice(-2).map((finding) => finding.code)).toEqual(["limit.interchanges", "limit.findings"]);
  });

  it("counts findings, messages and types past those that it keeps", () => {
    const outline = scan(withMessages(Array.from({ length: 6000 }, (_, i) => `UNH+1+T${i}'UNT+9+1'`)));
    const [read] = outline.interchanges;
    expect(read).toMatchObject({ messageCount: 6000, errorCount: 6000, complete: true });
    expect(read!.messages).toHaveLength(READ_LIMITS.outlinedMessages);
    expect(read!.messageTypes).toHaveLength(READ_LIMITS.messageTypes);
    expect(outline.findings).toHaveLength(READ_LIMITS.findings + 1);
    expect(outline.findings.at(-1)).toMatchObject({
      severity: "error",
      message: expect.stringContaining("5,000 more"),
    });
  });

  it("clips absurd fields, and keeps NULs and half characters out", () => {
    const text = EDIFACT.replace("FERNHILL", `A\0${"😀".repeat(5000)}`);
    expect(scan(text).interchanges[0]!.sender.id).toBe(`A\ufffd${"😀".repeat(48)}\ufffd…`);
  });

  it("finds an interchange after many false starts, but not deep in a text", () => {
    expect(scan(X12 + "ISA*00*UNA:+UNB+STX=".repeat(20_000) + EDIFACT).interchanges).toHaveLength(2);
    expect(scan(`${"word ".repeat(READ_LIMITS.preambleLength)}\n${EDIFACT}`).format).toBe("text");
  });
});

describe("bookmarks", () => {
  const bytes = encode(withMessages(Array.from({ length: 20_000 }, (_, i) => `UNH+${i}+ORDERS'FTX+${i}'UNT+3+${i}'`)));

  it("stay few and evenly spread", () => {
    const offsets = scan(bytes, { limits: { bookmarks: 20, bookmarkSpacing: 100 } }).bookmarks.map((b) => b.offset);
    const gaps = offsets.map((offset, i) => (offsets[i + 1] ?? bytes.length) - offset);
    expect(offsets.length).toBeLessThanOrEqual(20);
    expect(Math.max(...gaps)).toBeLessThan(bytes.length / 8);
  });

  it("let a page be read without the rest of the file", async () => {
    const first = 30_002;
    const bookmark = scan(bytes).bookmarks.findLast((candidate) => candidate.segmentIndex <= first)!;
    let taken = 0;
    async function* rest(): AsyncGenerator<Uint8Array> {
      for (const chunk of chunksOf(bytes.subarray(bookmark.offset), [1000])) {
        taken += chunk.length;
        yield chunk;
      }
    }
    const segments = await readSegments({ bookmark, bytes: rest(), first, count: 2 });
    expect(segments).toMatchObject([{ index: first, tag: "FTX", elements: [["10000"]] }, { tag: "UNT" }]);
    expect(bookmark.offset + taken).toBeLessThan(segments[1]!.end + 1100);
  });
});
