import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Reading } from "../records";
import { dateColumnReader, moneyColumnReader, penceToDecimal, readDate, readMoney, type DateOptions } from ".";

const outcome = <T>(reading: Reading<T>): T | string =>
  reading.ok ? reading.value : reading.ambiguous ? "ambiguous" : "bad";
const dates = (column: string[], options?: DateOptions): string[] =>
  column.map(dateColumnReader(column, options)).map(outcome);

describe("dates", () => {
  it.each([
    "2027-04-30",
    "2027/4/30",
    "20270430",
    "46507",
    "46507.75",
    "2027-04-30T09:00:00Z",
    "30/04/2027 09:00",
    "30.4.27",
    "4/30/2027 12:00:00 AM",
    "30-Apr-27",
    "30APR2027",
    "30th of April 2027",
    "Friday, April 30, 2027",
    "2027-Apr-30",
  ])("reads %j", (text) => expect(outcome(readDate(text))).toBe("2027-04-30"));

  it.each(["2027-02-29", "31/04/2027", "30042027", "123", "99999", "April 2027", "30 Aprix 2027", "30/04", "soon"])(
    "refuses %j",
    (text) => expect(outcome(readDate(text))).toBe("bad"),
  );

  it("takes the order of day and month from the whole column", () => {
    expect(dates(["03/04/2027", "13/04/2027"])).toEqual(["2027-04-03", "2027-04-13"]);
    expect(dates(["03/04/2027", "04/13/2027"])).toEqual(["2027-03-04", "2027-04-13"]);
  });

  it("names both meanings when the column does not settle it, or disagrees with itself", () => {
    expect(readDate("03/04/2027")).toMatchObject({ problem: expect.stringContaining("3 April 2027 or 4 March 2027") });
    expect(dates(["03/04/2027", "04/04/2027", "2027-04-13"])).toEqual(["ambiguous", "2027-04-04", "2027-04-13"]);
    expect(dates(["03/04/2027", "13/04/2027", "04/14/2027"])).toEqual(["ambiguous", "2027-04-13", "2027-04-14"]);
  });

  it("obeys an explicit order", () => {
    expect(dates(["03/04/2027", "04/13/2027"], { order: "day-first" })).toEqual(["2027-04-03", "bad"]);
  });

  it("says when it has put the month first or supplied the century", () => {
    expect(dateColumnReader(["03/04/2027", "04/13/2027"])("03/04/2027")).toMatchObject({
      note: expect.stringContaining("4 March"),
    });
    expect(readDate("27-04-30")).toMatchObject({ note: expect.stringContaining("27 April 2030") });
  });
});

describe("money", () => {
  it.each([
    ["4.46", 446],
    ["4,46", 446],
    ["£ 9.9", 990],
    ["12", 1200],
    [".5", 50],
    ["1,234.50", 123_450],
    ["1.234,50 GBP", 123_450],
    ["1\u202f234,50", 123_450],
    ["(2.11)", -211],
    ["-£2.11", -211],
    ["2.11-", -211],
    ["−2.11", -211],
    ["-0.00", 0],
    ["4.4600", 446],
    ["1.1000000000000001", 110],
    ["4.4599999999999999", 446],
    ["1,250", "ambiguous"],
    ["1.250", "ambiguous"],
    ["0.125", "bad"],
    ["€4.46", "bad"],
    ["1,23,4", "bad"],
    ["1.20E+03", "bad"],
    ["-2.50E+00", -250],
    ["1.20205E+03", 120_205],
    ["5.0E-01", 50],
    ["£", "bad"],
    ["9".repeat(20), "bad"],
  ])("reads %j as %j", (text, expected) => expect(outcome(readMoney(text))).toBe(expected));

  it("takes the decimal mark from the whole column", () => {
    expect(outcome(moneyColumnReader(["1,250", "4.46"])("1,250"))).toBe(125_000);
    expect(outcome(moneyColumnReader(["1,250", "4,46"])("1,250"))).toBe(125);
    expect(outcome(moneyColumnReader(["1,250", "4,46", "4.46"])("1,250"))).toBe("ambiguous");
  });

  it("reads back every amount that it writes", () => {
    expect([990, 5, -123_450].map(penceToDecimal)).toEqual(["9.90", "0.05", "-1234.50"]);
    fc.assert(
      fc.property(fc.integer(), (pence) => outcome(readMoney(penceToDecimal(pence))) === pence),
      { seed: 6 },
    );
  });
});

it("queries a time in UTC that falls on another day in Britain", () => {
  expect(readDate("2027-04-29T23:00:00.000Z")).toMatchObject({
    ok: false,
    problem: expect.stringContaining("30 April 2027 in Britain"),
  });
  expect(readDate("2027-01-28T23:00:00Z")).toEqual({ ok: true, value: "2027-01-28" });
  expect(readDate("2027-04-29 23:00")).toEqual({ ok: true, value: "2027-04-29" });
});
