import { DAY, formatDay } from "@/lib/platform/time";

export const STANDINGS = {
  current: { words: "In use", tone: "good" },
  next: { words: "Takes over later", tone: "info" },
  accepted: { words: "Also accepted", tone: "plain" },
  expired: { words: "Expired", tone: "bad" },
  retired: { words: "Retired", tone: "plain" },
} as const;

export type Standing = keyof typeof STANDINGS;

export interface Dated {
  id: number;
  useFrom: Date | null;
  expiresAt: Date;
  retiredAt: Date | null;
}

export function isLive({ retiredAt, expiresAt }: Dated, now: Date): boolean {
  return !retiredAt && expiresAt > now;
}

/**
 * Of one holder's certificates, the one to sign with or encrypt to: the last whose day has come. When all of those
 * have expired, one that was waiting steps in.
 */
export function currentOf<Row extends Dated>(rows: Row[], now: Date): Row | undefined {
  const since = ({ useFrom }: Row): number => (useFrom && useFrom <= now ? useFrom.getTime() : 0);
  return rows.filter((row) => isLive(row, now)).sort((a, b) => since(b) - since(a) || b.id - a.id)[0];
}

/** `rows` are all of its holder's. */
export function standingOf(row: Dated, rows: Dated[], now: Date): Standing {
  if (!isLive(row, now)) return row.retiredAt ? "retired" : "expired";
  if (row.id === currentOf(rows, now)?.id) return "current";
  return row.useFrom && row.useFrom > now ? "next" : "accepted";
}

/** Certificates give their dates in UTC. */
export function dayOf(time: Date): string {
  return formatDay(time.toISOString().slice(0, 10));
}

/** Whole days, rounded up. 0 or less once it has expired. */
export function daysLeft({ expiresAt }: Dated, now: Date): number {
  return Math.ceil((expiresAt.getTime() - now.getTime()) / DAY);
}
