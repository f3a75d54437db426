import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { charsetNamed, CHARSETS, Converter, Misfit, readTranslateTable, tableCharset, writeTranslateTable } from "..";
import { chunkSizes, SEEDED } from "../testing/arbitraries";
import { chunksOf, encode } from "../testing/fixtures";
import { utf7 } from "../testing/record-properties";

function convert(input, { from = "utf-8", to = "utf-8", newLine = undefined, ...rest }, sizes = [1000]) {
  const named = (charset) => (typeof charset === "string" ? charsetNamed(charset, newLine) : charset);
  const converter = new Converter({ from: named(from), to: named(to), ...rest });
  const pieces = [...chunksOf(Buffer.from(input), sizes)].flatMap((chunk) => [...converter.push(chunk)]);
  return Buffer.concat([...pieces, ...converter.end()]);
}

const textOf = (characters: string) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 60 });
const names = fc.constantFrom(...Object.keys(CHARSETS));

describe("fixed records", () => {
  it.each([
    [{ handling: "keep" }, "AB\r\nCDEFG\n\nH   "],
    [{ handling: "strip" }, "AB   CDEFG     H    "],
    [{ handling: "stream" }, "ABCDEFGH  "],
    [{ handling: "stream", delimiter: "\r\n", padByte: 0x2e }, "ABCDE\r\nFGH..\r\n"],
    [{ handling: "strip", length: 2, truncate: true, delimiter: "\n" }, "AB\nCD\n  \nH \n"],
  ])("lays out %j", (records, expected) => {
    expect(convert("AB\r\nCDEFG\n\nH", { records: { length: 5, ...records } }).toString()).toBe(expected);
  });

  it("pads and delimits in the receiver's character set, and closes a shift inside its record", () => {
    const records = { length: 6, handling: "strip", delimiter: "\n" };
    expect(convert("A日\nB", { to: "ibm939", newLine: "nl", records }).toString("hex")).toBe(
      "c10e45620f4015c2404040404015",
    );
  });

  it("hands on a file that padding makes huge in small pieces", () => {
    const utf8 = charsetNamed("utf-8");
    const converter = new Converter({ from: utf8, to: utf8, records: { length: 32_760, handling: "strip" } });
    const sizes = Array.from(converter.push(Buffer.alloc(100, "\n")), (piece) => piece.length);
    expect([sizes.reduce((a, b) => a + b), Math.max(...sizes) < 100_000]).toEqual([3_276_000, true]);
  });
});

it.each([
  ["ok\r\n12 €", { to: "ibm037" }, 'Line 2, column 4: "€" (U+20AC) has no place in EBCDIC 037 (US).'],
  [
    "a\nabcd",
    { records: { length: 3, handling: "strip" } },
    "Line 2, column 4: the line is too long for a record of 3 bytes.",
  ],
  ["abé", { records: { length: 3, handling: "stream", delimiter: "\n" } }, /column 3: .* would be split/],
  [Buffer.from([0x41, 0xc3]), { to: "utf-16le" }, /Line 1, column 2: this is a damaged character/],
  ["a", { to: "utf-16be", records: { length: 3, handling: "keep" } }, /an odd number/],
])("refuses %j under %j", (input, options, message) => {
  expect(() => convert(input, options)).toThrow(message);
});

it("changes line ends, and reads both of EBCDIC's", () => {
  expect(convert("a\r\nb\nc\rd", { lineEnd: "\r\n" }).toString()).toBe("a\r\nb\r\nc\r\nd");
  for (const newLine of ["lf", "nl"]) {
    const bytes = Buffer.from("c115c225c3", "hex");
    expect(convert(bytes, { from: "ibm037", newLine }).toString()).toBe("A\nB\nC");
    expect(convert(bytes, { from: "ibm037", to: "ibm500", newLine })).toEqual(bytes);
  }
});

it("converts to each character set and back without loss", () => {
  const fitting = (name: string) =>
    [..."Az9 £é€日本😀\r\n"].filter((each) => charsetNamed(name).encode(each.codePointAt(0)!));
  const cases = names.chain((name) => fc.tuple(fc.constant(name), textOf(fitting(name).join(""))));
  fc.assert(
    fc.property(cases, chunkSizes, ([name, text], sizes) => {
      expect(convert(convert(text, { to: name }, sizes), { from: name }, sizes).toString()).toBe(text);
      expect(convert(utf7(text), { from: "utf-7" }, sizes).toString()).toBe(text);
    }),
    SEEDED,
  );
});

it("gives whole records or a misfit for any bytes, alike in any chunks", () => {
  const records = fc.record({
    length: fc.integer({ min: 1, max: 12 }),
    handling: fc.constantFrom("keep", "strip", "stream"),
    truncate: fc.boolean(),
    delimiter: fc.constantFrom("", "", "\n"),
  });
  const input = fc.oneof(fc.uint8Array(), textOf("ab \r\né日").map(encode));
  const from = fc.oneof(fc.constantFrom("utf-8", "utf-7"), names);
  fc.assert(
    fc.property(input, fc.record({ from, to: names, records }), chunkSizes, (bytes, options, sizes) => {
      const outcome = (each?: number[]) => {
        try {
          return convert(bytes, options, each);
        } catch (error) {
          if (!(error instanceof Misfit)) throw error;
          return error.message;
        }
      };
      const whole = outcome();
      expect(outcome(sizes)).toEqual(whole);
      const stride = options.records.length + options.records.delimiter.length * (options.to.includes("16") ? 2 : 1);
      if (typeof whole !== "string") expect(whole.length % stride).toBe(0);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

describe("translate tables", () => {
  const all = Array.from({ length: 256 }, (_, byte) => byte);

  it("reads any table as bytes or as hex, and translates each byte by it", () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(all, { minLength: 256 }), (values) => {
        const table = Uint8Array.from(values);
        const text = `* A comment\r\n${writeTranslateTable(table)}`;
        for (const saved of [table, encode(text), encode(`\ufeff${text}`, "utf-16le")]) {
          expect(readTranslateTable(saved)).toEqual({ ok: true, value: table });
        }
        expect([...convert(all, { from: "windows-1252", to: tableCharset("T", table) })]).toEqual(values);
      }),
      { ...SEEDED, numRuns: 20 },
    );
  });

  it.each([
    ["00 01", "A table has 256 values, but this has 2."],
    ["00\n0G", 'Line 2 has "0G", which is not pairs of hex digits.'],
    [
      writeTranslateTable(Uint8Array.from(all.with(9, 3))),
      "Bytes 03 and 09 both become 03. Each must have a value of its own.",
    ],
  ])("says what is wrong with table %#", (text, problem) => {
    expect(readTranslateTable(encode(text))).toEqual({ ok: false, problem });
  });
});
