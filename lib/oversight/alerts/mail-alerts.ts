import type { Work } from "@/lib/platform/context";
import type { Alert } from "@/lib/platform/generated/client";
import { later, MINUTE } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import { type Letter, type Message, queueMessages } from "../deliveries/queue";
import type { AlertRules } from "./rule-settings";
import type { RuleName } from "./rules";

/** A rule writes at most this often. What opens meanwhile goes in its next email, unless it has closed by then. */
export const MAIL_PAUSE = 5 * MINUTE;

const ALERTS_TOLD = 20;

export function aboutAlert({ id, title, detail }: Alert): Letter[number] {
  return { text: `${title}\n${detail}`, path: `/alerts/${id}` };
}

function digest(recipient: string, alerts: Alert[]): Message {
  const others = alerts.length > 1 ? `, and ${counted(alerts.length - 1, "other alert")}` : "";
  const untold = alerts.length - ALERTS_TOLD;
  const rest = untold > 0 ? [{ text: `And ${untold} more.`, path: "/alerts" }] : [];
  return {
    recipient,
    subject: `Postroom: ${alerts[0]!.title}${others}`,
    payload: [...alerts.slice(0, ALERTS_TOLD).map(aboutAlert), ...rest],
    alertIds: alerts.map(({ id }) => id),
  };
}

/** Each person gets one email, of all the new alerts that are for them. Returns whether any was queued. */
export async function mailNewAlerts(work: Work, { recipients, rules }: AlertRules): Promise<boolean> {
  const { db, now } = work;
  const fresh = await db.alert.findMany({ where: { closedAt: null, mailedAt: null }, orderBy: { id: "asc" } });
  if (fresh.length === 0) return false;
  const resting = await db.alert.groupBy({
    by: "rule",
    where: { rule: { in: [...new Set(fresh.map(({ rule }) => rule))] }, mailedAt: { gt: later(now, -MAIL_PAUSE) } },
  });
  const due = fresh.filter((alert) => !resting.some(({ rule }) => rule === alert.rule));
  const byRecipient = new Map<string, Alert[]>();
  for (const alert of due) {
    for (const address of new Set([...recipients, ...rules[alert.rule as RuleName].recipients])) {
      byRecipient.set(address, [...(byRecipient.get(address) ?? []), alert]);
    }
  }
  await db.alert.updateMany({ where: { id: { in: due.map(({ id }) => id) } }, data: { mailedAt: now } });
  await queueMessages(
    work,
    [...byRecipient].map(([address, alerts]) => digest(address, alerts)),
  );
  return byRecipient.size > 0;
}
