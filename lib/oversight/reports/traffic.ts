import { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { optional } from "@/lib/platform/fields";
import { numberCursor, type Page, pageSize } from "@/lib/platform/paging";
import { type Figures, NO_TOTALS, readFigures } from "./figures";

/** Each file counts once: as held if any of it ever was, else by whether it has errors. */
export interface TrafficDay {
  day: string;
  clean: number;
  flagged: number;
  held: number;
}

/** One of a partner's mailboxes, over the days of the report. */
export interface PartnerTraffic {
  partnerId: number;
  partner: string;
  mailbox: string;
  files: number;
  withErrors: number;
  /** From 0 to 1. Null if it sent nothing. */
  errorRate: number | null;
  pickups: number;
  /** The mean, from arrival to pickup. Null if it picked nothing up. */
  pickupSeconds: number | null;
}

export const MEASURES = ["files", "errorRate", "pickupSeconds"] as const;
export type Measure = (typeof MEASURES)[number];

export const trafficQuery = z.object({
  /** The highest comes first. */
  by: optional(z.enum(MEASURES, `Give one of ${MEASURES.join(", ")}.`)).transform((by) => by ?? "files"),
  after: numberCursor,
  limit: pageSize,
});

export type PartnerPage = Page<PartnerTraffic> & { from: string; by: Measure };

export function trafficByDay({ days, byDay }: Figures): TrafficDay[] {
  return days.map((day) => {
    const { clean, flagged, held } = byDay.get(day) ?? NO_TOTALS;
    return { day, clean, flagged, held };
  });
}

/** The sandbox's mailboxes are no partner's traffic. */
export async function trafficByPartner(
  { db }: Context,
  { days, byMailbox }: Figures,
  { by, after = 0, limit }: z.output<typeof trafficQuery>,
): Promise<PartnerPage> {
  const mailboxes = await db.$queryRaw<{ id: number; partnerId: number; partner: string; mailbox: string }[]>`
    SELECT mailbox.id, partner.id AS "partnerId", partner.name AS partner, code AS mailbox
    FROM mailbox JOIN partner ON partner.id = partner_id
    WHERE mailbox.id = ANY(${[...byMailbox.keys()]}::int[]) AND code NOT IN (SELECT mailbox FROM cps_operator WHERE sandbox)
    ORDER BY partner.name, code`;
  const rows = mailboxes.map(({ id, ...names }) => {
    const { clean, flagged, held, faulty: withErrors, pickups, pickupSeconds } = byMailbox.get(id)!;
    const files = clean + flagged + held;
    const means = {
      errorRate: files ? withErrors / files : null,
      pickupSeconds: pickups ? pickupSeconds / pickups : null,
    };
    return { ...names, files, withErrors, pickups, ...means };
  });
  rows.sort((a, b) => (b[by] ?? -1) - (a[by] ?? -1));
  const end = after + limit;
  return { items: rows.slice(after, end), next: rows.length > end ? String(end) : null, from: days[0]!, by };
}

export async function listPartnerTraffic(ctx: Context, input: z.input<typeof trafficQuery>): Promise<PartnerPage> {
  authorise(ctx, "mail.read");
  return trafficByPartner(ctx, await readFigures(ctx), parseInput(trafficQuery, input));
}
