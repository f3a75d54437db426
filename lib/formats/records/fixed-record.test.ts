import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  capFindings,
  constant,
  date,
  digits,
  FieldError,
  filler,
  fixedRecord,
  integer,
  LETTERS,
  oneOf,
  optional,
  repeated,
  splitLines,
  text,
  time,
} from ".";

const parcel = fixedRecord(
  {
    tag: constant("PCL", 4),
    depotCode: digits(3),
    state: oneOf({ D: "Delivered", W: "Waiting" }),
    signedBy: optional(text(6, LETTERS)).named("Signature"),
    day: optional(date()),
    at: optional(time()),
    weights: repeated(2, integer(2, { min: 1 })).named("Weight "),
    spare: filler(2),
  },
  {
    use: { at: ({ state }) => (state === "D" ? "required" : "ignored") },
    check: { day: ({ day }) => (day && day < "2000" ? "is before the depot opened" : undefined) },
  },
);

const value = {
  depotCode: "007",
  state: "D" as const,
  signedBy: "Amy",
  day: "2028-02-29",
  at: "09:05:00",
  weights: [4],
};
const LINE = "PCL 007DAmy   202802290905000400  ";
const alter = (at: number, part: string): string => LINE.slice(0, at) + part + LINE.slice(at + part.length);

describe("a fixed record", () => {
  it("writes and reads from one table, leaving constants and fillers out of the value", () => {
    expect(parcel.write(value)).toBe(LINE);
    expect(parcel.read(LINE)).toMatchObject({ findings: [] });
    expect(parcel.read(LINE).value).toEqual(value);
  });

  it("pads what is left out: spaces for text and dates, zeros for numbers", () => {
    expect(parcel.write({ depotCode: "7", state: "W", weights: [] })).toBe(`PCL 007W${" ".repeat(14)}0000000000  `);
  });

  it("labels every field, and anything past the last", () => {
    expect(parcel.label(`${LINE}XY`).map(({ name, value, column, width }) => [name, value, column, width])).toEqual([
      ["Tag", "PCL", 1, 4],
      ["Depot code", "007", 5, 3],
      ["State", "D", 8, 1],
      ["Signature", "Amy", 9, 6],
      ["Day", "20280229", 15, 8],
      ["At", "090500", 23, 6],
      ["Weight 1", "04", 29, 2],
      ["Weight 2", "00", 31, 2],
      ["Spare", "", 33, 2],
      ["Past the end of the record", "XY", 35, 2],
    ]);
  });

  it("places a fault at its byte, and keeps the fields that it could read", () => {
    const reading = parcel.read(alter(14, "20270229"), { offset: 100, line: 3 });
    expect(reading.value).toBeUndefined();
    expect(reading.partial).toMatchObject({ depotCode: "007", signedBy: "Amy" });
    expect(reading.findings).toMatchObject([
      { offset: 114, line: 3, message: 'Line 3, column 15: Day is "20270229", but must be a real date as YYYYMMDD.' },
    ]);
  });

  it.each([
    [0, "XXX", "Tag"],
    [4, "0 7", "Depot code"],
    [7, "Q", "State"],
    [8, "Am\t", "Signature"],
    [14, "19990101", "Day"],
    [22, "240000", "At"],
    [22, "      ", "At"],
    [30, "x1", "Weight 2"],
  ])("finds the fault at offset %i (%j) in %s", (offset, part, element) => {
    expect(parcel.read(alter(offset, part)).findings).toMatchObject([{ severity: "error", element, offset }]);
  });

  it("reports only the length of a record whose fields have shifted", () => {
    expect(parcel.read(LINE.slice(1)).findings).toMatchObject([{ code: "record.length", offset: 33 }]);
  });

  it("reads zeros as midnight where a time is required, and nothing where it is ignored", () => {
    expect(parcel.read(alter(22, "000000")).value?.at).toBe("00:00:00");
    expect(parcel.read(alter(7, "wAmy   20280229??????")).value).toMatchObject({ state: "W", at: null });
  });

  it("warns of spaces in an unused number", () => {
    expect(parcel.read(alter(30, "  "))).toMatchObject({ value, findings: [{ severity: "warning" }] });
  });

  it.each([
    [{ signedBy: "Annabel" }, 'Signature is "Annabel", but must be at most 6 characters.'],
    [{ signedBy: "Zoë" }, 'Signature is "Zoë", but must be letters only.'],
    [{ depotCode: "1234" }, 'Depot code is "1234", but must be 3 digits.'],
    [{ depotCode: undefined }, "Depot code is not filled in"],
    [{ day: "2027-13-01" }, "Day is"],
    [{ day: "1999-01-01" }, "Day is before the depot opened."],
    [{ at: null }, "At is not filled in"],
    [{ weights: [1, 2, 3] }, "room for 2"],
    [{ weights: [1.5] }, "a whole number from 1 to 99"],
  ])("refuses to write %j", (change, message) => {
    const write = (): string => parcel.write({ ...value, ...change } as typeof value);
    expect(write).toThrow(FieldError);
    expect(write).toThrow(message);
  });

  it("gives either a value or an error for any text", () => {
    const mutated = fc
      .tuple(fc.nat(33), fc.string({ unit: "binary", maxLength: 4 }))
      .map(([at, part]) => alter(at, part));
    fc.assert(
      fc.property(mutated, (line) => {
        const { value, findings } = parcel.read(line);
        expect(value === undefined).toBe(findings.some(({ severity }) => severity === "error"));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("splitLines", () => {
  const split = (content: string, width?: number): unknown[] =>
    splitLines(Buffer.from(content, "latin1"), { width }).map(({ text, offset, ending }) => [text, offset, ending]);

  it("keeps each ending and offset", () => {
    expect(split("a\x80\r\nb\n\r\r\nc")).toEqual([
      ["a\x80", 0, "\r\n"],
      ["b", 4, "\n"],
      ["", 6, "\r\r\n"],
      ["c", 9, ""],
    ]);
  });

  it("parts records that were run together, but not one that is merely too long", () => {
    expect(split("aabb\nccc\n", 2)).toEqual([
      ["aa", 0, ""],
      ["bb", 2, "\n"],
      ["ccc", 5, "\n"],
    ]);
  });
});

it("keeps errors when it cuts a list of findings", () => {
  const of = (severity: "error" | "warning", line: number) => ({ severity, code: "x", message: "", offset: 0, line });
  expect(capFindings([of("warning", 1), of("warning", 2), of("error", 3)], 1)).toMatchObject([
    { line: 3 },
    { message: "This list leaves out 2 more findings." },
  ]);
});
