import type { Context } from "@/lib/platform/context";
import { HOUR, later } from "@/lib/platform/time";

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

export function readOverdue(ctx: Context, hours: number): Promise<OverdueQueue[]> {
  return ctx.db.$queryRaw`
    SELECT mailbox.code AS mailbox, partner.name AS partner, mailbox.retention_days AS "retentionDays",
      count, "oldestSince"
    FROM (
      SELECT mailbox_id, count(*)::int AS count, min(waiting_since) AS "oldestSince" FROM entry
      WHERE waiting_since <= ${later(ctx.clock.now(), -hours * HOUR)} GROUP BY mailbox_id
    ) AS overdue JOIN mailbox ON mailbox.id = mailbox_id JOIN partner ON partner.id = mailbox.partner_id
    ORDER BY "oldestSince"`;
}

export function readUnfit(ctx: Context): Promise<UnfitQueue[]> {
  return ctx.db.$queryRaw`
    SELECT DISTINCT ON (mailbox.code) mailbox.code AS mailbox, mailbox.partner_id AS "partnerId", number, note,
      count(*) OVER (PARTITION BY mailbox.code)::int AS count
    FROM entry JOIN mailbox ON mailbox.id = entry.mailbox_id
    WHERE completed_at IS NULL AND note IS NOT NULL
    ORDER BY mailbox.code, number`;
}
