import { type HoldView, listHoldCauses } from "@/lib/mail/holds/list-holds";
import { type GapView, listGaps } from "@/lib/mail/routing/gaps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import type { Page } from "@/lib/platform/paging";
import { readSettings } from "@/lib/platform/settings/settings";
import { addDays, HOUR, later, startOfDay, wallClock } from "@/lib/platform/time";

const TRAFFIC_DAYS = 30;
const ROWS_SHOWN = 20;

/** Each file counts once: as held if any of it ever was, else by whether it has errors. */
export interface TrafficDay {
  day: string;
  clean: number;
  flagged: number;
  held: number;
}

export interface OverdueQueue {
  mailbox: string;
  partner: string;
  count: number;
  oldestSince: Date;
  retentionDays: number;
}

/** A mailbox with entries that cannot be downloaded, because they do not fit its delivery form. */
export interface UnfitQueue {
  mailbox: string;
  partnerId: number;
  count: number;
  /** The oldest of them, and why it does not fit. */
  number: number;
  note: string;
}

export interface Overview {
  hasPartners: boolean;
  holds: HoldView[];
  overdueHours: number;
  overdue: OverdueQueue[];
  unfit: UnfitQueue[];
  gaps: Page<GapView>;
  pending: number;
  /** Oldest first, ending with today. */
  traffic: TrafficDay[];
}

async function readTraffic(ctx: Context, zone: string): Promise<TrafficDay[]> {
  const today = wallClock(ctx.clock.now(), zone).day;
  const days = Array.from({ length: TRAFFIC_DAYS }, (_, index) => addDays(today, index + 1 - TRAFFIC_DAYS));
  const starts = days.map((day) => startOfDay(day, zone));
  const rows = await ctx.db.$queryRaw<(Omit<TrafficDay, "day"> & { position: number })[]>`
    SELECT width_bucket(received_at, ${starts}::timestamptz[]) AS position,
      count(*) FILTER (WHERE held.file_id IS NULL AND error_count = 0)::int AS clean,
      count(*) FILTER (WHERE held.file_id IS NULL AND error_count > 0)::int AS flagged,
      count(held.file_id)::int AS held
    FROM file LEFT JOIN (SELECT DISTINCT file_id FROM hold WHERE created_at >= ${starts[0]}) AS held ON held.file_id = file.id
    WHERE received_at >= ${starts[0]} AND channel <> 'hub'
    GROUP BY 1`;
  return days.map((day, index) => {
    const { clean = 0, flagged = 0, held = 0 } = rows.find(({ position }) => position === index + 1) ?? {};
    return { day, clean, flagged, held };
  });
}

function readOverdue(ctx: Context, hours: number): Promise<OverdueQueue[]> {
  return ctx.db.$queryRaw`
    SELECT mailbox.code AS mailbox, partner.name AS partner, mailbox.retention_days AS "retentionDays",
      count(*)::int AS count, min(waiting_since) AS "oldestSince"
    FROM entry JOIN mailbox ON mailbox.id = entry.mailbox_id JOIN partner ON partner.id = mailbox.partner_id
    WHERE waiting_since <= ${later(ctx.clock.now(), -hours * HOUR)}
    GROUP BY mailbox.id, partner.id ORDER BY "oldestSince" LIMIT ${ROWS_SHOWN}`;
}

function readUnfit(ctx: Context): Promise<UnfitQueue[]> {
  return ctx.db.$queryRaw`
    SELECT DISTINCT ON (mailbox.code) mailbox.code AS mailbox, mailbox.partner_id AS "partnerId", number, note,
      count(*) OVER (PARTITION BY mailbox.code)::int AS count
    FROM entry JOIN mailbox ON mailbox.id = entry.mailbox_id
    WHERE completed_at IS NULL AND note IS NOT NULL
    ORDER BY mailbox.code, number LIMIT ${ROWS_SHOWN}`;
}

export async function readOverview(ctx: Context): Promise<Overview> {
  authorise(ctx, "mail.read");
  const { timeZone, overdueHours } = await readSettings(ctx);
  const [partner, holds, overdue, unfit, gaps, pending, traffic] = await Promise.all([
    ctx.db.partner.findFirst({ select: { id: true } }),
    listHoldCauses(ctx),
    readOverdue(ctx, overdueHours),
    readUnfit(ctx),
    listGaps(ctx, { limit: ROWS_SHOWN }),
    ctx.db.entry.count({ where: { completedAt: null } }),
    readTraffic(ctx, timeZone),
  ]);
  return { hasPartners: partner !== null, holds, overdueHours, overdue, unfit, gaps, pending, traffic };
}
