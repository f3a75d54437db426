import { addDays, HOUR, later, wallClock } from "@/lib/platform/time";
import { bankHolidays, weekdayOf } from "./bank-holidays";

export const CPS_ZONE = "Europe/London";

export interface WorkingWeek {
  /** `HH:MM`. */
  opens: string;
  closes: string;
  saturdays: boolean;
  sundays: boolean;
  /** A name makes its day a holiday, and null makes a bank holiday a working day. */
  holidays: Record<string, string | null>;
}

export const dayOf = (time: Date): string => wallClock(time, CPS_ZONE).day;

export const latestOf = (...days: (string | null | undefined)[]): string =>
  days.reduce<string>((latest, day) => (day && day > latest ? day : latest), "");

/** Working days and hours in London. It remembers its answers, since a file asks the same thing thousands of times. */
export class Calendar {
  private readonly years = new Map<number, Map<string, string>>();
  private readonly answers = new Map<string, unknown>();

  constructor(private readonly week: WorkingWeek) {}

  holidaysIn(year: number): Map<string, string> {
    let holidays = this.years.get(year);
    if (holidays) return holidays;
    holidays = bankHolidays(year);
    for (const [day, name] of Object.entries(this.week.holidays)) {
      if (name === null) holidays.delete(day);
      else if (day.startsWith(String(year))) holidays.set(day, name);
    }
    this.years.set(year, holidays);
    return holidays;
  }

  isWorkingDay(day: string): boolean {
    const weekday = weekdayOf(day);
    const weekend = (weekday === 6 && !this.week.saturdays) || (weekday === 0 && !this.week.sundays);
    return !weekend && !this.holidaysIn(Number(day.slice(0, 4))).has(day);
  }

  /** With a count of 0, the day itself or the first working day after it. */
  addWorkingDays(from: string, count: number): string {
    return this.remember(`${from} ${count}`, () => {
      let day = from;
      for (let left = count; left > 0 || !this.isWorkingDay(day);) {
        day = addDays(day, 1);
        if (this.isWorkingDay(day)) left--;
      }
      return day;
    });
  }

  opening(day: string): Date {
    return this.instant(day, this.week.opens);
  }

  closing(day: string): Date {
    return this.instant(day, this.week.closes);
  }

  isOpen(time: Date): boolean {
    const day = dayOf(time);
    return this.isWorkingDay(day) && time >= this.opening(day) && time < this.closing(day);
  }

  get hoursInDay(): number {
    const hours = (time: string): number => Number(time.slice(0, 2)) + Number(time.slice(3)) / 60;
    return hours(this.week.closes) - hours(this.week.opens);
  }

  addWorkingHours(from: Date, hours: number): Date {
    return this.remember(`${from.getTime()} ${hours}`, () => {
      let left = Math.round(hours * HOUR);
      for (let day = this.addWorkingDays(dayOf(from), 0); ; day = this.addWorkingDays(day, 1)) {
        const start = from > this.opening(day) ? from : this.opening(day);
        const room = Math.max(0, this.closing(day).getTime() - start.getTime());
        if (left <= room) return later(start, left);
        left -= room;
      }
    });
  }

  private instant(day: string, time: string): Date {
    return this.remember(`${day}T${time}`, () => {
      const asUtc = new Date(`${day}T${time}:00Z`);
      const wall = wallClock(asUtc, CPS_ZONE);
      return later(asUtc, asUtc.getTime() - Date.parse(`${wall.day}T${wall.time}Z`));
    });
  }

  private remember<Answer>(question: string, work: () => Answer): Answer {
    if (!this.answers.has(question)) this.answers.set(question, work());
    return this.answers.get(question) as Answer;
  }
}
