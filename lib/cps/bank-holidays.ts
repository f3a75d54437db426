import { addDays } from "@/lib/platform/time";

export const weekdayOf = (day: string): number => new Date(`${day}T00:00:00Z`).getUTCDay();

const mondayFrom = (day: string): string => addDays(day, (8 - weekdayOf(day)) % 7);

/** The anonymous Gregorian computus. */
function easterSunday(year: number): string {
  const [golden, century, rest] = [year % 19, Math.floor(year / 100), year % 100];
  const lunar = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const moon = (19 * golden + century - Math.floor(century / 4) - lunar + 15) % 30;
  const toSunday = (32 + 2 * (century % 4) + 2 * Math.floor(rest / 4) - moon - (rest % 4)) % 7;
  return addDays(`${year}-03-22`, moon + toSunday - 7 * Math.floor((golden + 11 * moon + 22 * toSunday) / 451));
}

/** The regular bank holidays of England and Wales, by day. Those proclaimed for one year are added in the settings. */
export function bankHolidays(year: number): Map<string, string> {
  const easter = easterSunday(year);
  const holidays = new Map([
    [addDays(easter, -2), "Good Friday"],
    [addDays(easter, 1), "Easter Monday"],
    [mondayFrom(`${year}-05-01`), "Early May bank holiday"],
    [mondayFrom(`${year}-05-25`), "Spring bank holiday"],
    [mondayFrom(`${year}-08-25`), "Summer bank holiday"],
  ]);
  // Boxing Day on a Monday keeps its day, and Christmas Day moves past it.
  const christmas = [
    ["12-25", "Christmas Day"],
    ["12-26", "Boxing Day"],
  ] as const;
  const fixed = weekdayOf(`${year}-12-25`) === 0 ? christmas.toReversed() : christmas;
  for (const [date, name] of [["01-01", "New Year's Day"] as const, ...fixed]) {
    let day = `${year}-${date}`;
    while (weekdayOf(day) % 6 === 0 || holidays.has(day)) day = addDays(day, 1);
    holidays.set(day, day.endsWith(date) ? name : `${name} (substitute day)`);
  }
  return holidays;
}
