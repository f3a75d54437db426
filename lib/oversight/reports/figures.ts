import type { Context, Database, Work } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import { withLine } from "@/lib/platform/database/prepared";
import type { DailyFigure } from "@/lib/platform/generated/client";
import { readSettings, readStored, writeStored } from "@/lib/platform/settings/settings";
import { addDays, later, MINUTE, startOfDay, wallClock } from "@/lib/platform/time";
import { quietly } from "../quietly";

export const REPORT_DAYS = 30;

const KEY = "figures";
/** Longer than a transaction can live, so that one that began before midnight is counted on its own day. */
const LATE_COMMIT = 15 * MINUTE;

/** The stored figures are of all that happened before `until`, by the days of `zone`. */
interface Counted {
  until?: string;
  zone?: string;
}

/** Oldest first, ending with today. */
export function reportDays(now: Date, zone: string): string[] {
  const today = wallClock(now, zone).day;
  return Array.from({ length: REPORT_DAYS }, (_, index) => addDays(today, index + 1 - REPORT_DAYS));
}

/** Counts from the files and entries themselves. Without `until`, it counts up to the present. */
async function tally(db: Database, days: string[], zone: string, from: Date, until?: Date): Promise<DailyFigure[]> {
  const starts = days.map((day) => startOfDay(day, zone));
  const end = until ?? startOfDay(addDays(days.at(-1)!, 1), zone);
  return db.$queryRaw`
    SELECT (${days}::text[])[width_bucket(at, ${starts}::timestamptz[])] AS day, mailbox_id AS "mailboxId",
      count(*) FILTER (WHERE NOT held AND NOT faulty)::int AS clean, count(*) FILTER (WHERE NOT held AND faulty)::int AS flagged,
      count(*) FILTER (WHERE held)::int AS held, count(*) FILTER (WHERE faulty)::int AS faulty,
      count(wait)::int AS pickups, coalesce(sum(wait), 0) AS "pickupSeconds"
    FROM (
      SELECT received_at AS at, mailbox_id, EXISTS (SELECT FROM hold WHERE file_id = file.id) AS held,
        error_count > 0 AS faulty, NULL::float8 AS wait
      FROM file WHERE received_at >= ${from} AND received_at < ${end} AND channel <> 'hub' AND mailbox_id IS NOT NULL
      UNION ALL
      SELECT completed_at, mailbox_id, NULL, NULL, date_part('epoch', completed_at - created_at)
      FROM entry WHERE completed_at >= ${from} AND completed_at < ${end} AND state = 'picked_up'
    ) AS facts GROUP BY 1, 2`;
}

/** Where the stored figures end, or the start of the first day if they are of no use. */
async function countedUntil(db: Database, days: string[], zone: string): Promise<Date> {
  const counted = await readStored<Counted>({ db }, KEY, {});
  const first = startOfDay(days[0]!, zone);
  return counted.zone === zone && new Date(counted.until!) > first ? new Date(counted.until!) : first;
}

async function count({ db, now }: Work, afresh: boolean): Promise<void> {
  const { timeZone: zone } = await readSettings({ db });
  const days = reportDays(now, zone);
  const since = wallClock(later(await countedUntil(db, days, zone), -LATE_COMMIT), zone).day;
  const first = (!afresh && days.find((day) => day >= since)) || days[0]!;
  const figures = await tally(db, days, zone, startOfDay(first, zone), now);
  await db.dailyFigure.deleteMany({ where: { day: { gte: first } } });
  await insertRows(db, "DailyFigure", figures);
  await writeStored({ db }, KEY, { until: now.toISOString(), zone });
}

/** Counts today again, and any day that has ended since the last count. */
export function countFigures(ctx: Context): Promise<void> {
  return quietly(ctx, KEY, (work) => count(work, false));
}

/** Counts every day that is shown, since an old file may have been checked again. */
export function recountFigures(ctx: Context): Promise<void> {
  return quietly(ctx, KEY, (work) => count(work, true));
}

export type Totals = Omit<DailyFigure, "day" | "mailboxId">;

export const NO_TOTALS: Totals = { clean: 0, flagged: 0, held: 0, faulty: 0, pickups: 0, pickupSeconds: 0 };

export interface Figures {
  days: string[];
  byDay: Map<string, Totals>;
  byMailbox: Map<number, Totals>;
}

function add<Key>(sums: Map<Key, Totals>, key: Key, more: Record<keyof Totals, number | null>): void {
  const sum = sums.get(key) ?? { ...NO_TOTALS };
  for (const name of Object.keys(sum) as (keyof Totals)[]) sum[name] += more[name] ?? 0;
  sums.set(key, sum);
}

/** The stored figures, with what has happened since they were counted, so that they are never behind. */
export function readFigures(ctx: Context): Promise<Figures> {
  const _sum = { clean: true, flagged: true, held: true, faulty: true, pickups: true, pickupSeconds: true } as const;
  const read = async (db: Database): Promise<Figures> => {
    const { timeZone: zone } = await readSettings({ db });
    const days = reportDays(ctx.clock.now(), zone);
    const until = await countedUntil(db, days, zone);
    const figures: Figures = { days, byDay: new Map(), byMailbox: new Map() };
    if (until > startOfDay(days[0]!, zone)) {
      const where = { day: { gte: days[0] } };
      for (const row of await db.dailyFigure.groupBy({ by: "day", where, _sum })) add(figures.byDay, row.day, row._sum);
      for (const row of await db.dailyFigure.groupBy({ by: "mailboxId", where, _sum })) {
        add(figures.byMailbox, row.mailboxId, row._sum);
      }
    }
    for (const recent of await tally(db, days, zone, until)) {
      add(figures.byDay, recent.day, recent);
      add(figures.byMailbox, recent.mailboxId, recent);
    }
    return figures;
  };
  // One snapshot, or a count that commits between two of these reads would be added twice.
  const options = { isolationLevel: "RepeatableRead", maxWait: 30_000, timeout: MINUTE } as const;
  return withLine(ctx.db, (share) => ctx.db.$transaction((db) => read(share(db)), options));
}
