import { record } from "@/lib/platform/audit/record";
import type { Database, Work } from "@/lib/platform/context";
import { insertReturning } from "@/lib/platform/database/insert-rows";
import type { Entry } from "@/lib/platform/generated/client";
import { announceArrivals } from "../arrivals";
import { aboutEntry, sendFeedback } from "../feedback";
import { requireKept } from "../files/purged";
import { RELOADABLE } from "./states";

/** An entry and all its reloads are one delivery, known by the first one's number. */
export function deliveryOf(entry: Entry): number {
  return entry.firstNumber ?? entry.number;
}

/** For each of these entries' deliveries that has a reload pending, that reload's number. */
export async function findPendingReloads(db: Database, entries: Entry[]): Promise<Map<number, number>> {
  const pending = await db.entry.findMany({
    where: { firstNumber: { in: entries.map(deliveryOf) }, completedAt: null },
  });
  return new Map(pending.map((entry) => [deliveryOf(entry), entry.number]));
}

/** Returns the new entries. A delivery is never pending twice, so of two people who reload it only one does. */
export async function reloadEntries(work: Work, numbers: number[]): Promise<Entry[]> {
  const { db, now } = work;
  const ended = await db.entry.findMany({
    where: { number: { in: numbers }, state: { in: RELOADABLE } },
    orderBy: { number: "asc" },
  });
  await requireKept(
    db,
    ended.map(({ fileId }) => fileId),
  );
  await db.$executeRaw`SELECT FROM entry WHERE number = ANY(${ended.map(deliveryOf)}::int[]) ORDER BY number FOR UPDATE`;
  const busy = new Set((await findPendingReloads(db, ended)).keys());
  const chosen = ended.filter((entry) => !busy.has(deliveryOf(entry)) && busy.add(deliveryOf(entry)));

  const fresh = { state: "waiting", attempts: 0, note: null, createdAt: now, waitingSince: now } as const;
  const reloads = await insertReturning(
    db,
    "Entry",
    chosen.map((entry) => {
      const { number, completedAt, completedBy, ...kept } = entry;
      return { ...kept, ...fresh, reloadOf: number, firstNumber: deliveryOf(entry) };
    }),
  );
  await record(
    work,
    reloads.map(({ number, reloadOf, fileId, destination }) => ({
      action: "entry.reloaded",
      subject: `entry:${number}`,
      fileId,
      summary: `Reloaded entry ${reloadOf} in ${destination} as entry ${number}`,
    })),
  );
  await sendFeedback(work, "010", reloads.map(aboutEntry));
  await announceArrivals(work, reloads);
  return reloads;
}
