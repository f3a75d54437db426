import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { insertReturning } from "@/lib/platform/database/insert-rows";
import type { Alert } from "@/lib/platform/generated/client";
import { tryEach } from "@/lib/platform/jobs/job";
import { readSettings } from "@/lib/platform/settings/settings";
import { later } from "@/lib/platform/time";
import { quietly } from "../quietly";
import type { Cause, Finders } from "./cause";
import { compare } from "./compare";
import { mailNewAlerts } from "./mail-alerts";
import { readAlertRules } from "./rule-settings";
import { RULE_NAMES, type RuleName, RULES, UNITS } from "./rules";

/** Whatever opens or closes an alert takes this turn, so that each does so once however many workers there are. */
export const ALERTS_TURN = "alerts";

async function close(work: Work, ended: Alert[], why: string): Promise<void> {
  if (ended.length === 0) return;
  await work.db.$executeRaw`
    UPDATE alert SET cause = NULL, closed_at = coalesce(closed_at, ${work.now})
    WHERE id = ANY(${ended.map(({ id }) => id)}::int[])`;
  const open = ended.filter(({ closedAt }) => !closedAt);
  await record(
    work,
    open.map(({ id }) => ({ action: "alert.closed", subject: `alert:${id}`, summary: `Closed alert ${id}: ${why}` })),
  );
}

/** Returns whether anything changed. Without causes, the rule is off. */
async function apply(work: Work, rule: RuleName, alerts: Alert[], causes?: Cause[]): Promise<boolean> {
  const { opened, reworded, ended } = compare(rule, alerts, causes ?? []);
  await close(work, ended, causes ? "its cause has gone" : "its rule was turned off");
  if (reworded.length > 0) {
    await work.db.$executeRaw`
      UPDATE alert SET title = given.title, detail = given.detail, path = given.path, remedy = given.remedy
      FROM json_populate_recordset(NULL::alert, ${JSON.stringify(reworded)}::json) AS given WHERE alert.id = given.id`;
  }
  const rows = opened.map((alert) => ({ ...alert, rule, openedAt: work.now }));
  await record(
    work,
    (await insertReturning(work.db, "Alert", rows)).map(({ id, title }) => ({
      action: "alert.opened",
      subject: `alert:${id}`,
      summary: `Opened alert ${id}: ${title}`,
    })),
  );
  return opened.length + reworded.length + ended.length > 0;
}

/** Opens an alert for each new cause, closes those whose cause has gone, and queues the emails. */
export async function checkRules(ctx: Context, finders: Finders): Promise<void> {
  const faults: unknown[] = [];
  const changed = await quietly(ctx, ALERTS_TURN, async (work) => {
    const { now } = work;
    const [settings, { timeZone: zone }] = [await readAlertRules(work), await readSettings(work)];
    const alerts = await work.db.alert.findMany({ where: { cause: { gt: "" } } });
    const found = new Map<RuleName, Cause[] | undefined>();
    // Finders read outside the transaction, so one that fails leaves its own alerts as they are and stops no other.
    await tryEach(
      RULE_NAMES.filter((rule) => finders[rule]),
      async (rule) => {
        const { on, threshold } = settings.rules[rule];
        const span = threshold * UNITS[RULES[rule].unit].size;
        const limit = { threshold, now, zone, before: later(now, -span), until: later(now, span) };
        found.set(rule, on ? await finders[rule]!(ctx, limit) : undefined);
      },
    ).catch((fault: unknown) => faults.push(fault));
    let any = false;
    for (const [rule, causes] of found) {
      const own = alerts.filter((alert) => alert.rule === rule);
      any = (await apply(work, rule, own, causes)) || any;
    }
    return (await mailNewAlerts(work, settings)) || any;
  });
  if (changed) ctx.live.announce();
  if (faults.length > 0) throw faults[0];
}
