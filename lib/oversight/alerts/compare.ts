import { createHash } from "node:crypto";
import type { Alert } from "@/lib/platform/generated/client";
import { counted } from "@/lib/platform/words";
import type { Cause } from "./cause";

/** A rule with more causes than this has one alert for all the rest. */
export const MAX_ALERTS = 50;

const THE_REST = "*";

export type Wording = Pick<Alert, "title" | "detail" | "path" | "remedy">;

export interface Difference {
  opened: (Wording & { cause: string })[];
  reworded: Alert[];
  /** Their cause has gone, or has grown since they were dismissed. */
  ended: Alert[];
}

/** A key can hold a partner's text, of any length. */
const causeOf = (rule: string, key: string): string =>
  `${rule}:${createHash("sha256").update(key).digest("base64url")}`;

/** Causes that have an alert keep it, so that a flood closes none that is still true. */
function fold(causes: Cause[], hasAlert: (cause: Cause) => boolean): Cause[] {
  if (causes.length <= MAX_ALERTS) return causes;
  const ranked = [...causes.filter(hasAlert), ...causes.filter((cause) => !hasAlert(cause))];
  const rest = ranked.splice(MAX_ALERTS);
  const { title, path, remedy } = rest[0]!;
  const detail = `There are too many for an alert each. The first: ${title}.`;
  return [
    ...ranked,
    { key: THE_REST, title: `${counted(rest.length, "more cause")} of the same kind`, detail, path, remedy },
  ];
}

/** What must change for a rule's alerts, dismissed ones included, to match what is wrong now. */
export function compare(rule: string, alerts: Alert[], causes: Cause[]): Difference {
  const unmatched = new Map(alerts.map((alert) => [alert.cause, alert]));
  const [opened, reworded]: [Difference["opened"], Alert[]] = [[], []];
  for (const { key, grewAt, ...wording } of fold(causes, (each) => unmatched.has(causeOf(rule, each.key)))) {
    const cause = causeOf(rule, key);
    const alert = unmatched.get(cause);
    if (!alert || (alert.closedAt && grewAt && grewAt > alert.closedAt)) {
      opened.push({ ...wording, cause });
      continue;
    }
    unmatched.delete(cause);
    const changed = Object.entries(wording).some(([field, words]) => alert[field as keyof Wording] !== words);
    if (changed && !alert.closedAt) reworded.push({ ...alert, ...wording });
  }
  return { opened, reworded, ended: [...unmatched.values()] };
}
