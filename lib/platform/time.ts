export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export interface Clock {
  now(): Date;
}

export const systemClock: Clock = { now: () => new Date() };

/** A clock that stands still until it is moved. */
export class ManualClock implements Clock {
  constructor(private time: Date) {}

  now(): Date {
    return this.time;
  }

  set(time: Date): void {
    this.time = time;
  }

  advance(milliseconds: number): void {
    this.time = later(this.time, milliseconds);
  }
}

export function later(time: Date, milliseconds: number): Date {
  return new Date(time.getTime() + milliseconds);
}

const formatters = new Map<string, Intl.DateTimeFormat>();

/** What a clock on the wall in `zone` shows: `YYYY-MM-DD` and `HH:MM:SS`. */
export function wallClock(time: Date, zone: string): { day: string; time: string } {
  let formatter = formatters.get(zone);
  if (!formatter) {
    const two = "2-digit";
    const parts = { year: "numeric", month: two, day: two, hour: two, minute: two, second: two } as const;
    formatter = new Intl.DateTimeFormat("en-GB", { ...parts, hourCycle: "h23", timeZone: zone });
    formatters.set(zone, formatter);
  }
  const part = Object.fromEntries(formatter.formatToParts(time).map(({ type, value }) => [type, value]));
  return {
    day: `${part.year?.padStart(4, "0")}-${part.month}-${part.day}`,
    time: `${part.hour}:${part.minute}:${part.second}`,
  };
}

/** The first instant of a `YYYY-MM-DD` day in `zone`. */
export function startOfDay(day: string, zone: string): Date {
  const midnight = Date.parse(`${day}T00:00:00Z`);
  // Clocks may change around midnight, so try the offsets of the day before and the day after.
  const candidates = [midnight - DAY, midnight + DAY].map((instant) => {
    const wall = wallClock(new Date(instant), zone);
    return new Date(midnight - (Date.parse(`${wall.day}T${wall.time}Z`) - instant));
  });
  candidates.sort((a, b) => a.getTime() - b.getTime());
  return candidates.find((candidate) => wallClock(candidate, zone).day === day) ?? candidates[1]!;
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(`${day}T00:00:00Z`) + days * DAY).toISOString().slice(0, 10);
}

/** The instants from the start of one day to the end of another, as a database filter. */
export function dayRange(from: string | undefined, to: string | undefined, zone: string): { gte?: Date; lt?: Date } {
  return { gte: from ? startOfDay(from, zone) : undefined, lt: to ? startOfDay(addDays(to, 1), zone) : undefined };
}

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** "4 Dec 2026" */
export function formatDay(day: string): string {
  return `${Number(day.slice(8))} ${MONTHS[Number(day.slice(5, 7)) - 1]} ${day.slice(0, 4)}`;
}

/** "4 Dec 2026 09:30" */
export function formatTime(time: Date, zone: string): string {
  const wall = wallClock(time, zone);
  return `${formatDay(wall.day)} ${wall.time.slice(0, 5)}`;
}

export function isTimeZone(zone: string): boolean {
  try {
    new Intl.DateTimeFormat("en-GB", { timeZone: zone });
    return true;
  } catch {
    return false;
  }
}
