import { record } from "@/lib/platform/audit/record";
import { asSystem, type Work } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import type { Entry } from "@/lib/platform/generated/client";
import { announceArrivals } from "../arrivals";
import { requestDeliveryAcks } from "../delivery/delivery-acks";
import { aboutEntry, sendFeedback } from "../feedback";
import { ENTRY_STATES, MAX_ATTEMPTS, type Transition, TRANSITIONS } from "./states";

/** `summary` has `#` where the entry is to be named. */
export async function recordOnEntries(
  work: Work,
  entries: Entry[],
  action: string,
  summary: (entry: Entry) => string,
): Promise<void> {
  const events = entries.map((entry) => ({
    action: `entry.${action}`,
    subject: `entry:${entry.number}`,
    fileId: entry.fileId,
    summary: summary(entry).replace("#", () => `entry ${entry.number} in ${entry.destination}`),
  }));
  await record(work, events);
}

function inOrder(entries: Entry[]): Entry[] {
  return entries.sort((a, b) => a.number - b.number);
}

/** Moves those of the entries that the transition applies to. The update tests the state, so only one mover wins. */
export async function moveEntries(work: Work, numbers: number[], transition: Transition): Promise<Entry[]> {
  const { to } = transition;
  const ending = ENTRY_STATES[to].queue === "done" ? { completedAt: work.now, completedBy: work.actor.name } : {};
  const moved = await work.db.entry.updateManyAndReturn({
    where: { number: { in: numbers }, state: { in: transition.from } },
    data: { state: to, waitingSince: to === "waiting" ? work.now : null, ...ending },
  });
  await recordOnEntries(work, inOrder(moved), transition.action, () => transition.summary);
  await sendFeedback(work, transition.feedback, moved.map(aboutEntry));
  if (to === "picked_up") await requestDeliveryAcks(work, moved);
  if (to === "waiting") await announceArrivals(work, moved);
  return moved;
}

/** Adds a line to the done log for each attempt that failed. The entries themselves stay pending. */
export async function logAttempts(work: Work, entries: Entry[], state: "aborted" | "pickup_failed"): Promise<void> {
  const ended = { state, waitingSince: null, completedAt: work.now, completedBy: work.actor.name };
  const own = { feedback: null, reloadOf: null, firstNumber: null };
  await insertRows(
    work.db,
    "Entry",
    entries.map(({ number, ...entry }) => ({ ...entry, ...ended, ...own, about: number })),
  );
}

/** Counts a failed pickup against each entry, and cancels those that have had their last. */
export async function abortEntries(work: Work, numbers: number[]): Promise<Entry[]> {
  const tried = await work.db.entry.updateManyAndReturn({
    where: { number: { in: numbers }, state: "waiting" },
    data: { attempts: { increment: 1 } },
  });
  await logAttempts(work, inOrder(tried), "aborted");
  await recordOnEntries(work, tried, "aborted", ({ attempts }) => `Aborted try ${attempts} of ${MAX_ATTEMPTS} at #`);
  const spent = tried.filter(({ attempts }) => attempts >= MAX_ATTEMPTS).map(({ number }) => number);
  const cancelled = spent.length > 0 ? await moveEntries(asSystem(work), spent, TRANSITIONS.giveUp) : [];
  return tried.map((entry) => cancelled.find(({ number }) => number === entry.number) ?? entry);
}
