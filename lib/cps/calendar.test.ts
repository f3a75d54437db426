import { expect, it } from "vitest";
import { bankHolidays } from "./bank-holidays";
import { Calendar } from "./calendar";
import { DEFAULT_CPS_SETTINGS } from "./settings-schema";
import { formatPhone } from "./words";

const calendar = (rules = {}) => new Calendar({ ...DEFAULT_CPS_SETTINGS, ...rules });

it.each([
  [2024, "01-01 03-29 04-01 05-06 05-27 08-26 12-25 12-26"],
  [2026, "01-01 04-03 04-06 05-04 05-25 08-31 12-25 12-28"],
  [2027, "01-01 03-26 03-29 05-03 05-31 08-30 12-27 12-28"],
  [2033, "01-03 04-15 04-18 05-02 05-30 08-29 12-26 12-27"],
])("knows the bank holidays of %i", (year, days) => {
  expect([...bankHolidays(year).keys()].sort()).toEqual(days.split(" ").map((day) => `${year}-${day}`));
});

it.each([
  ["within a day", "2026-03-02T09:00:00Z", 1, "2026-03-02T10:00:00Z"],
  ["up to the close", "2026-03-02T17:00:00Z", 1, "2026-03-02T18:00:00Z"],
  ["overnight", "2026-03-02T17:30:00Z", 1, "2026-03-03T08:30:00Z"],
  ["from before the opening", "2026-03-02T03:00:00Z", 4, "2026-03-02T12:00:00Z"],
  ["over the weekend when the clocks go forward", "2026-03-27T19:00:00Z", 4, "2026-03-30T11:00:00Z"],
  ["over Christmas", "2026-12-24T16:00:00Z", 4, "2026-12-29T10:00:00Z"],
])("counts working hours %s", (_, from, hours, due) => {
  expect(calendar().addWorkingHours(new Date(from), hours)).toEqual(new Date(due));
});

it("takes an admin's own holidays and working days", () => {
  const holidays = { "2026-04-03": null, "2026-04-07": "Office move" };
  expect([1, 2].map((days) => calendar({ holidays }).addWorkingDays("2026-04-02", days))).toEqual([
    "2026-04-03",
    "2026-04-08",
  ]);
  expect(calendar({ saturdays: true }).addWorkingDays("2026-04-02", 1)).toBe("2026-04-04");
});

it.each(["01632 960001", "020 7946 0123", "0113 496 0123", "0161 496 0123"])("writes %s as people do", (number) => {
  expect(formatPhone(number.replaceAll(" ", ""))).toBe(number);
});
