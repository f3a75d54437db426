import type { Context, Database, Work } from "@/lib/platform/context";
import type { Outage } from "@/lib/platform/generated/client";
import { readStored, writeStored } from "@/lib/platform/settings/settings";
import { later, MINUTE } from "@/lib/platform/time";
import { quietly } from "../quietly";

const KEY = "service";
export const NOT_RUNNING = "No worker was running, or it could not reach the database";

/** A worker reports every half minute. A longer silence than this is an outage, from its start. */
const GRACE = 2 * MINUTE;

interface Service {
  /** When a worker first reported, and last. */
  since?: string;
  notedAt?: string;
}

export type Span = Omit<Outage, "id">;

function silence({ notedAt }: Service, now: Date): Span | undefined {
  const startedAt = notedAt && new Date(notedAt);
  return startedAt && now > later(startedAt, GRACE) ? { startedAt, endedAt: now, reason: NOT_RUNNING } : undefined;
}

/** Why another operator cannot reach us: the listener that it last logged in through is closed. */
async function whyShutOut(db: Database, closed: Map<string, string>): Promise<string | undefined> {
  if (closed.size === 0) return undefined;
  const used = await db.$queryRaw<{ listener: string }[]>`
    SELECT DISTINCT listener FROM cps_operator JOIN mailbox ON code = cps_operator.mailbox, LATERAL (
      SELECT listener FROM connection WHERE mailbox_id = mailbox.id ORDER BY id DESC LIMIT 1) AS last
    WHERE NOT local AND NOT sandbox ORDER BY listener`;
  return used.map(({ listener }) => closed.get(listener)).find(Boolean);
}

/** One that carries on from the last, for the same reason, lengthens it. */
export async function saveOutage({ db }: Work, { startedAt, endedAt, reason }: Span): Promise<void> {
  const { count } = await db.outage.updateMany({ where: { endedAt: startedAt, reason }, data: { endedAt } });
  if (count === 0) await db.outage.create({ data: { startedAt, endedAt, reason } });
}

/** Accounts for the time since any worker last called this. `closed` has the listeners that take no calls, and why. */
export function noteService(ctx: Context, closed: Map<string, string>): Promise<void> {
  return quietly(ctx, KEY, async (work) => {
    const { now } = work;
    const service = await readStored<Service>(work, KEY, {});
    const startedAt = new Date(service.notedAt ?? now);
    if (startedAt > now) return;
    const reason = service.notedAt && (await whyShutOut(work.db, closed));
    const outage = silence(service, now) ?? (reason && { startedAt, endedAt: now, reason });
    if (outage) await saveOutage(work, outage);
    await writeStored(work, KEY, { since: service.since ?? now, notedAt: now });
  });
}

/** For a history that is played, not lived: the service counts as watched from then until now. */
export function backdateService(work: Work, since: Date): Promise<void> {
  return writeStored(work, KEY, { since, notedAt: work.now });
}

/** Oldest first, with one that is still going on. Nothing is known of the time before `since`. */
export async function readOutages({ db, clock }: Context, from: Date): Promise<{ since: Date; outages: Span[] }> {
  const now = clock.now();
  const stored = await db.outage.findMany({
    where: { endedAt: { gt: from } },
    omit: { id: true },
    orderBy: { endedAt: "asc" },
  });
  const service = await readStored<Service>({ db }, KEY, {});
  return { since: new Date(service.since ?? now), outages: [...stored, ...[silence(service, now) ?? []].flat()] };
}
