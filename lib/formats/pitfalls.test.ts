import { describe, expect, it } from "vitest";
import {
  codes,
  EDIFACT,
  elementsOf,
  encode,
  partsOf,
  SAMPLES,
  scan,
  scanInChunks,
  segmentsOf,
  TRADACOMS,
  valuesOf,
  wrap,
  X12,
} from "./testing/fixtures";

const noteIn = (file: string | Uint8Array) => elementsOf(file, "FTX")?.[3];

describe.each(Object.entries(SAMPLES))("an untidy %s file", (format, sample) => {
  it("is read when wrapped at any width, inside the header, a tag or a released pair", () => {
    for (let width = 1; width <= 110; width++) expect(valuesOf(wrap(sample, width, "\r\n"))).toEqual(valuesOf(sample));
  });

  it.each([
    ["a byte-order mark first", `\ufeff${sample}`],
    ["blank lines first", `\r\n \r\n${sample}`],
    ["padding, NULs and Ctrl-Z last", `${sample}   \r\n\0\0\0\x1a`],
    ["indented segments", sample.replaceAll("\n", "\n\t  ")],
    ["segments padded into fixed records", sample.replace(/.+/g, (line) => line.padEnd(128))],
    ["line feeds as the terminator", sample.replace(/.\n/g, "\n")],
    ["CRLF as the terminator, and blank lines", sample.replace(/.\n/g, "\r\n\r\n")],
    ["line feeds as the terminator, but none last", sample.replace(/.\n/g, "\n").trimEnd()],
  ])("is read with no finding when it has %s", (_, text) => {
    expect(valuesOf(text)).toEqual(valuesOf(sample));
    expect(scan(text)).toMatchObject({ format, findings: [], interchanges: [{ start: 0, complete: true }] });
  });

  it("is read after a vendor's header line, with a warning", () => {
    const text = `*** SENT BY LISA, UNA1234 ISA*ROUTE ***\n${sample}`;
    expect(valuesOf(text)).toEqual(valuesOf(sample));
    expect(scan(text).findings).toMatchObject([{ severity: "warning", code: "syntax.stray-text", line: 1 }]);
    expect(scan(text).interchanges).toMatchObject([{ start: 0, offset: 40, line: 2 }]);
  });

  it("is complete when its last segment has no terminator", () => {
    const text = `${sample.slice(0, -2)}\r\n\x1a`;
    expect(valuesOf(text)).toEqual(valuesOf(sample));
    expect(scan(text).interchanges[0]!.complete).toBe(true);
    expect(scan(text).findings).toMatchObject([{ severity: "warning", code: "syntax.terminator" }]);
  });

  it("is read with one warning when its tags are in lower case", () => {
    const text = sample.replace(/^\w+/gm, (tag) => tag.toLowerCase());
    expect(valuesOf(text)).toEqual(valuesOf(sample));
    expect(codes(text)).toEqual(["syntax.lower-case"]);
  });

  it("does not count doubled terminators as segments", () => {
    expect(codes(sample.replace(/(?<=NOTE|CORNER)./, "$&$&$&"))).toEqual(["syntax.empty-segment"]);
  });

  it("gives each segment's line, with any line end", () => {
    for (const lineEnd of ["\n", "\r\n", "\r"]) {
      const segments = segmentsOf(sample.replaceAll("\n", lineEnd));
      expect(segments.map((segment) => segment.line)).toEqual(segments.map((_, i) => i + 1));
    }
  });
});

describe("chunks", () => {
  it("may end on a terminator, a release character or half a character", () => {
    const second = EDIFACT.replace("FERNHILL", "CAF?'É??").replace("NOTE", "é??'FTX+?'").replace("UNT+3", "UNT+4");
    // The long segment carries the rest past the bytes that are buffered to detect the header.
    const bytes = encode(
      second.replace("AAI", "A".repeat(3000)) + X12.replaceAll("~", "…").replace("NOTE", "N".repeat(3000)),
    );
    const whole = scan(bytes);
    expect(whole.interchanges).toMatchObject([{ sender: { id: "CAF'É?" }, errorCount: 0 }, { errorCount: 0 }]);
    expect(scanInChunks(bytes, [1])).toEqual(whole);
  });
});

describe("release characters", () => {
  it.each([
    ["A??", "A?"],
    ["A???'B", "A?'B"],
    ["A????", "A??"],
    ["A?B", "AB"],
    ["A?+B?:C", "A+B:C"],
    ["A?\r\n'B", "A'B"],
  ])("reads %j as %j", (written, value) => {
    const text = EDIFACT.replace("NOTE", written);
    expect(noteIn(text)).toEqual([value]);
    expect(codes(text)).toEqual([]);
  });

  it("notices the damage when a writer did not release a final ?", () => {
    expect(codes(EDIFACT.replace("NOTE", "WHY?"))).toEqual(["envelope.unterminated"]);
  });

  it("has none in X12, or when UNA gives a space", () => {
    expect(elementsOf(X12.replace("NOTE", "WHY?"), "MSG")).toEqual([["WHY?"]]);
    expect(noteIn(`UNA:+.  '${EDIFACT.replace("NOTE", "WHY NOT?")}`)).toEqual(["WHY NOT?"]);
  });
});

describe("separators", () => {
  it.each(["UNA:+.? ' ", "UNA :+.? '", "UNA:+.?'", "UNA:+.?*'\r\n"])("are taken from %j", (advice) => {
    const text = advice + EDIFACT.replace("NOTE", "TWO WORDS");
    expect(noteIn(text)).toEqual(["TWO WORDS"]);
    expect(codes(text)).toEqual([]);
  });

  it.each(["UNA:+.? \n", "UNA:+.?\r\n", "UNA:+.?*\n"])("include a line break when UNA is %j", (advice) => {
    expect(valuesOf(advice + EDIFACT.replaceAll("'", "")).slice(1)).toEqual(valuesOf(EDIFACT));
  });

  it("may be EDIFACT's level B controls, with no UNA", () => {
    const text = EDIFACT.replaceAll("+", "\x1d").replaceAll(":", "\x1f").replaceAll("'", "\x1c");
    expect(valuesOf(text)).toEqual(valuesOf(EDIFACT));
  });

  it.each(["utf-8", "windows-1252", "utf-16be"])("may be non-ASCII in %s", (encoding) => {
    const bytes = encode(X12.replaceAll("~", "…").replaceAll("*", "§").replace("NOTE", "A–B"), encoding);
    expect(valuesOf(bytes)).toEqual(valuesOf(X12.replace("NOTE", "A–B")));
    expect(segmentsOf(bytes)[0]!.separators).toMatchObject({ element: "§", terminator: "…" });
    expect(scan(bytes)).toMatchObject({ encoding, findings: [] });
  });

  it("do not include ISA11's U", () => {
    const message = segmentsOf(X12.replace("NOTE", "USUAL"))[3]!;
    expect(message).toMatchObject({ elements: [["USUAL"]], separators: { repetition: "" } });
    expect(segmentsOf(X12.replace("U*00401", "^*00501"))[3]!.separators.repetition).toBe("^");
  });
});

describe("an irregular ISA", () => {
  const routing = { sender: { id: "FERNHILL" }, receiver: { id: "QUAYSIDE" }, control: "000000031", complete: true };

  it.each([
    ["is not padded", X12.replace(/ +/g, ""), "header.width"],
    ["is padded too much", X12.replace("FERNHILL ", "FERNHILL     "), "header.width"],
    ["has an empty ISA16", X12.replace(">~", "~"), "header.width"],
    ["has lost ISA14", X12.replace("*0*P", "*P"), "header.elements"],
  ])("is read when it %s", (_, text, code) => {
    expect(scan(text).interchanges).toMatchObject([routing]);
    expect(codes(text)).toEqual([code]);
  });
});

describe("binary segments", () => {
  const data = "~\nIEA*1*1~\n*>";

  it.each([`BIN*${data.length}*`, `BDS*B64*${data.length}*`])("counts off the data of %s", (start) => {
    const text = X12.replace("MSG*NOTE", start + data);
    expect(codes(text)).toEqual([]);
    expect(segmentsOf(text)[3]!.elements.at(-1)).toEqual([data]);
    expect(segmentsOf(text)[4]).toMatchObject({ tag: "SE", line: 7 });
  });

  it("reports a wrong length", () => {
    expect(codes(X12.replace("MSG*NOTE", "BIN*2*ABCD"))).toEqual(["syntax.binary-length"]);
    expect(codes(X12.replace("MSG*NOTE", "BIN*999*ABCD"))).toEqual(["syntax.binary-length", "envelope.unterminated"]);
  });
});

describe("several interchanges", () => {
  const withAdvice = `UNA=*.! ~${EDIFACT.replaceAll("+", "*").replaceAll(":", "=").replaceAll("'", "~")}`;

  it("are each read with their own standard and separators", () => {
    const parts = [withAdvice, EDIFACT, X12, X12.replaceAll("*", "|").replaceAll("~", ""), TRADACOMS];
    expect(partsOf(parts.join(""))).toEqual(parts);
    expect(codes(parts.join(""))).toEqual([]);
  });

  it("keep their padding, and leave anything else to the next", () => {
    const parts = [`${X12} \0\n`, `\ufeff${EDIFACT}\n`, `NEXT FILE\n${TRADACOMS}THE END`];
    expect(partsOf(parts.join(""))).toEqual(parts);
    expect(codes(parts.join(""))).toEqual(["syntax.stray-text", "syntax.stray-text"]);
  });

  it.each(Object.entries(SAMPLES))("survive a %s one that is cut short", (_, sample) => {
    const noTrailer = sample.replace(/.+\n$/, "");
    const midSegment = `${sample.slice(0, sample.search(/NOTE|CORNER/))}\r\n`;
    for (const cut of [noTrailer, midSegment]) {
      for (const next of [...Object.values(SAMPLES), withAdvice, `\ufeff${X12}`]) {
        expect(partsOf(cut + next)).toEqual([cut, next]);
        expect(scan(cut + next).interchanges.map((read) => read.complete)).toEqual([false, true]);
        expect(scan(cut + next).findings).toMatchObject([{ code: "envelope.unterminated", interchange: 0 }]);
      }
    }
  });

  it.each(Object.entries(SAMPLES))(
    "survive a %s one that is cut anywhere and joined straight to the next",
    (_, sample) => {
      for (let at = sample.indexOf("\n"); at < sample.length - 2; at++) {
        for (const next of [sample, `\ufeffUNA:+.? '${EDIFACT}`]) {
          const cut = sample.slice(0, at);
          expect(partsOf(cut + next)).toEqual([cut, next]);
          expect(scan(cut + next).interchanges).toMatchObject([{ complete: false }, { complete: true, errorCount: 0 }]);
        }
      }
    },
  );

  it("are not started by a header that a message quotes", () => {
    expect(scan(X12.replace("NOTE", EDIFACT.replaceAll("\n", ""))).interchanges).toMatchObject([{ errorCount: 0 }]);
  });

  it("are not started by names or by other standards' tags", () => {
    const text = EDIFACT.replace("NOTE'", "L\nISA*00*'UNA1234+X'ISA+1'STX+2'IEA+1'END+1'").replace("UNT+3", "UNT+8");
    expect(scan(text).interchanges).toMatchObject([{ complete: true, errorCount: 0, segmentCount: 10 }]);
  });
});
