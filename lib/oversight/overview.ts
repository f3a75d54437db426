import { countByStage } from "@/lib/cps/desk/list-orders";
import type { Stage } from "@/lib/cps/desk/lifecycle";
import { type HoldView, listHoldCauses } from "@/lib/mail/holds/list-holds";
import { type GapView, listGaps } from "@/lib/mail/routing/gaps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import type { Page } from "@/lib/platform/paging";
import { readSettings } from "@/lib/platform/settings/settings";
import { type OpenAlerts, readOpenAlerts } from "./alerts/read-alerts";
import { type OverdueQueue, readOverdue, readUnfit, type UnfitQueue } from "./overview-queues";
import { type AvailabilityWeek, listAvailability } from "./reports/availability";
import { readFigures } from "./reports/figures";
import { type PartnerPage, trafficByDay, trafficByPartner, type TrafficDay } from "./reports/traffic";

/** The Overview shows this many tasks of each kind. The rest are one link away. */
export const TASKS_SHOWN = 2;

/** The count stops here, so that it costs the same however much has piled up. */
export const PENDING_LIMIT = 10_000;

const PARTNERS_SHOWN = 8;
const WEEKS_SHOWN = 7;

export interface Overview {
  hasPartners: boolean;
  holds: HoldView[];
  overdueHours: number;
  overdue: OverdueQueue[];
  unfit: UnfitQueue[];
  gaps: Page<GapView>;
  alerts: OpenAlerts;
  pending: number;
  /** Oldest first, ending with today. */
  traffic: TrafficDay[];
  /** The busiest. */
  partners: PartnerPage;
  /** Null where Postroom runs no CPS operator. */
  cps: { stages: Record<Stage, number>; availability: AvailabilityWeek[] } | null;
}

async function readCps(ctx: Context): Promise<Overview["cps"]> {
  if (!(await ctx.db.cpsOperator.findFirst({ where: { local: true } }))) return null;
  const [stages, availability] = await Promise.all([countByStage(ctx), listAvailability(ctx, { weeks: WEEKS_SHOWN })]);
  return { stages, availability };
}

async function readCharts(ctx: Context): Promise<Pick<Overview, "traffic" | "partners">> {
  const figures = await readFigures(ctx);
  const partners = await trafficByPartner(ctx, figures, { by: "files", limit: PARTNERS_SHOWN });
  return { traffic: trafficByDay(figures), partners };
}

export async function readOverview(ctx: Context): Promise<Overview> {
  authorise(ctx, "mail.read");
  const { overdueHours } = await readSettings(ctx);
  const [partner, holds, overdue, unfit, gaps, alerts, pending, charts, cps] = await Promise.all([
    ctx.db.partner.findFirst({ select: { id: true } }),
    listHoldCauses(ctx),
    readOverdue(ctx, overdueHours),
    readUnfit(ctx),
    listGaps(ctx, { limit: TASKS_SHOWN }),
    readOpenAlerts(ctx, TASKS_SHOWN),
    ctx.db.entry.count({ where: { completedAt: null }, orderBy: { completedAt: "asc" }, take: PENDING_LIMIT }),
    readCharts(ctx),
    readCps(ctx),
  ]);
  return { hasPartners: partner !== null, holds, overdueHours, overdue, unfit, gaps, alerts, pending, ...charts, cps };
}
