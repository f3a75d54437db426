import { Calendar, dayOf } from "@/lib/cps/calendar";
import { DEFAULT_CPS_SETTINGS } from "@/lib/cps/settings-schema";
import { checkRules } from "@/lib/oversight/alerts/check-rules";
import { OWN_FINDERS } from "@/lib/oversight/alerts/finders";
import { listAlerts } from "@/lib/oversight/alerts/read-alerts";
import { commentOnAlert } from "@/lib/oversight/alerts/work-alerts";
import { deliverDue } from "@/lib/oversight/deliveries/courier";
import { followChanges } from "@/lib/oversight/deliveries/follow";
import { recountFigures } from "@/lib/oversight/reports/figures";
import { backdateService, NOT_RUNNING, saveOutage } from "@/lib/oversight/reports/outages";
import { asSystem, type Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { addDays, DAY, HOUR, later, MINUTE } from "@/lib/platform/time";
import type { Script } from "./script";

const DAYS_WATCHED = 35;

/** A worker would check all the time. These are enough to give the alerts their ages, and to close one. */
const HOURS_AGO = [21 * 24, 4 * 24, 70, 28, 3, 1];

/** The longer one takes its week below the target. */
const OUTAGES = [
  { daysAgo: 30, minutes: 14, reason: NOT_RUNNING },
  { daysAgo: 16, minutes: 95, reason: "The FTP listener was suspended" },
];

async function chasePrairie(ctx: Context): Promise<void> {
  const { items } = await listAlerts(ctx, { rule: "pickup" });
  const text = "Rang their EDI desk. Their server is being replaced, and they expect to collect again this week.";
  for (const { id } of items.filter(({ title }) => title.includes("PRAIRIE"))) {
    await commentOnAlert(asSystem(ctx, "Order desk (demo)"), { id, text });
  }
}

async function noteOutages(ctx: Context): Promise<void> {
  const calendar = new Calendar(DEFAULT_CPS_SETTINGS);
  await transact(ctx, async (work) => {
    await backdateService(work, later(work.now, -DAYS_WATCHED * DAY));
    for (const { daysAgo, minutes, reason } of OUTAGES) {
      const startedAt = later(
        calendar.opening(calendar.addWorkingDays(addDays(dayOf(work.now), -daysAgo), 0)),
        2 * HOUR,
      );
      await saveOutage(work, { startedAt, endedAt: later(startedAt, minutes * MINUTE), reason });
    }
  });
}

/** Alerts for what the other histories leave wrong, and the figures of their traffic. Plan it after them. */
export function planAlertHistory(script: Script): void {
  const ago = (hours: number): Date => later(script.now, -hours * HOUR);
  for (const hours of HOURS_AGO) script.at(ago(hours), (ctx) => checkRules(ctx, OWN_FINDERS));
  script.at(ago(26), chasePrairie);
  script.at(script.now, noteOutages);
  script.at(script.now, async (ctx) => {
    await recountFigures(ctx);
    await followChanges(ctx);
    await deliverDue(ctx);
    await checkRules(ctx, OWN_FINDERS);
  });
}
