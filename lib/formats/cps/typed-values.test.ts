import { describe, expect, it } from "vitest";
import { readCpsOption, readPhoneNumber, readPostcode } from ".";

describe("readPhoneNumber", () => {
  it.each([
    "02079460123",
    " 020 7946 0123 ",
    "(020) 7946-0123",
    "+44 20 7946 0123",
    "+44 (0)20 7946 0123",
    "0044 20 7946 0123",
    "442079460123",
    "020\u00a07946\u20110123",
    "'02079460123",
    "\u202a020.7946.0123\u202c",
  ])("reads %j", (typed) => expect(readPhoneNumber(typed)).toEqual({ ok: true, value: "02079460123" }));

  it.each(["2079460123", "2079460123.0", "2,079,460,123", "2.079460123E+09"])(
    "restores the zero of %j, and says so",
    (typed) => {
      expect(readPhoneNumber(typed)).toEqual({
        ok: true,
        value: "02079460123",
        note: expect.stringContaining("leading zero"),
      });
    },
  );

  it.each([
    ["2.07946E+09", "digits are lost"],
    ["4,42079E+11", "digits are lost"],
    ["020 7946 012", "too few"],
    ["960123", "too few"],
    ["0113 496 010", "too few"],
    ["121496010", "too few"],
    ["020 7946 01234", "too many"],
    ["+1 202 555 0123", "not a UK number"],
    ["020 7946 0123 x4", "not a telephone number"],
    ["", "Enter"],
  ])("refuses %j", (typed, problem) => {
    expect(readPhoneNumber(typed)).toEqual({ ok: false, problem: expect.stringContaining(problem) });
  });
});

describe("readPostcode", () => {
  it.each([
    ["ls14zz", "LS1", "4ZZ", false],
    [" LS14  4zz ", "LS14", "4ZZ", false],
    ["LS14 ZZ", "LS1", "4ZZ", false],
    ["w1a-9zz", "W1A", "9ZZ", false],
    ["LS14 SZZ", "LS14", "SZZ", true],
    ["LS14 4Z", "LS14", "4Z", true],
    ["LS14", "LS14", "", true],
  ])("reads %j", (typed, outward, inward, doubtful) => {
    const reading = readPostcode(typed);
    expect(reading).toMatchObject({ value: { outward, inward } });
    expect("note" in reading).toBe(doubtful);
  });

  it.each(["", "LS14 4ZZZ", "LS1 4Z£"])("refuses %j", (typed) => expect(readPostcode(typed).ok).toBe(false));
});

it.each([
  ["a", "A"],
  ["Option 2", "B"],
  ["1 & 2", "C"],
  ["3", "D"],
  ["ALL CALLS", "D"],
])("reads option %j as %s", (typed, value) => {
  expect(readCpsOption(typed)).toEqual({ ok: true, value });
});
