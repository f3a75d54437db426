import { z } from "zod";
import { weekdayOf } from "@/lib/cps/bank-holidays";
import { Calendar, dayOf } from "@/lib/cps/calendar";
import { readCpsSettings } from "@/lib/cps/settings";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { optional, wholeNumber } from "@/lib/platform/fields";
import { addDays, MINUTE } from "@/lib/platform/time";
import { readOutages, type Span } from "./outages";

/** Section 8.3, as a percentage of the working window in each week. */
export const AVAILABILITY_TARGET = 98;

export interface AvailabilityWeek {
  /** Its Monday. */
  week: string;
  /** In its working window, so far as that has passed and was watched. */
  minutes: number;
  downMinutes: number;
  percent: number;
  met: boolean;
  /** Those that fell in the window, each with how much of it did. */
  outages: (Span & { minutes: number })[];
}

type Window = [from: number, to: number];

const overlap = (windows: Window[], from: Date, to: Date): number =>
  windows.reduce((sum, [opens, closes]) => sum + Math.max(0, Math.min(closes, +to) - Math.max(opens, +from)), 0) /
  MINUTE;

/** Nothing, if none of its window has been watched. */
export function availabilityOf(
  calendar: Calendar,
  week: string,
  watched: [Date, Date],
  all: Span[],
): AvailabilityWeek | undefined {
  const days = Array.from({ length: 7 }, (_, at) => addDays(week, at)).filter((day) => calendar.isWorkingDay(day));
  const windows = days.map((day): Window => [+calendar.opening(day), +calendar.closing(day)]);
  const minutes = overlap(windows, ...watched);
  if (minutes === 0) return undefined;
  const outages = all
    .map((outage) => ({ ...outage, minutes: overlap(windows, outage.startedAt, outage.endedAt) }))
    .filter((outage) => outage.minutes > 0);
  const downMinutes = outages.reduce((sum, outage) => sum + outage.minutes, 0);
  // Rounded down, so that a week that missed the target never reads as 98%.
  const percent = Math.floor(((minutes - downMinutes) / minutes) * 10_000 + 1e-6) / 100;
  return { week, minutes, downMinutes, percent, met: percent >= AVAILABILITY_TARGET, outages };
}

export const availabilityQuery = z.object({ weeks: optional(wholeNumber(1, 106)).transform((weeks) => weeks ?? 13) });

/** Newest first, starting with this week. */
export async function listAvailability(
  ctx: Context,
  input: z.input<typeof availabilityQuery>,
): Promise<AvailabilityWeek[]> {
  authorise(ctx, "cps.read");
  const now = ctx.clock.now();
  const monday = addDays(dayOf(now), -((weekdayOf(dayOf(now)) + 6) % 7));
  const weeks = Array.from({ length: parseInput(availabilityQuery, input).weeks }, (_, at) => addDays(monday, -7 * at));
  const calendar = new Calendar(await readCpsSettings(ctx));
  const { since, outages } = await readOutages(ctx, calendar.opening(weeks.at(-1)!));
  return weeks.flatMap((week) => availabilityOf(calendar, week, [since, now], outages) ?? []);
}
