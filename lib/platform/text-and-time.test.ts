import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readConfig } from "./config";
import { csvLine } from "./csv";
import { addDays, later, startOfDay, wallClock } from "./time";
import { formatSize } from "./words";

it("writes CSV that reads back the same, with no cell that a spreadsheet would run", () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1=+-@", ;\r\n\té') });
  const property = fc.property(fc.array(text, { minLength: 2 }), (cells) => {
    const [read] = parse(csvLine(cells));
    expect(read.map((cell) => cell.replace(/^'/, ""))).toEqual(cells);
    expect(read.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
  expect(csvLine([-5, null, "-5"])).toBe("-5,,'-5\r\n");
});

it.each(["Europe/London", "America/Santiago", "America/Havana", "Asia/Kathmandu", "Pacific/Auckland"])(
  "finds the first instant of every day of a year in %s",
  (zone) => {
    for (let day = "2026-01-01"; day < "2027"; day = addDays(day, 1)) {
      const start = startOfDay(day, zone);
      expect([wallClock(later(start, -1), zone).day, wallClock(start, zone).day]).toEqual([addDays(day, -1), day]);
    }
  },
);

it("words sizes", () => {
  expect([0, 1023, 1536, 10 * 1024 ** 2, 1024 ** 3].map(formatSize)).toEqual([
    "0 B",
    "1023 B",
    "1.5 KiB",
    "10 MiB",
    "1 GiB",
  ]);
});

it("reads settings, and names one that is wrong", () => {
  expect(readConfig({ DATABASE_URL: "", PORT: "" })).toMatchObject({
    databaseUrl: undefined,
    host: "127.0.0.1",
    port: 3000,
  });
  expect(() => readConfig({ PORT: "http" })).toThrow(
    "The setting PORT cannot be used. Give a whole number from 0 to 65,535.",
  );
  expect(() => readConfig({ DATABASE_URL: "mysql://u:hidden@db/x" })).toThrow(/^The setting DATABASE_URL(?!.*hidden)/);
});
