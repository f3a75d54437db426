import type { Context, Work } from "@/lib/platform/context";
import { enqueue, type Job, tryEach } from "@/lib/platform/jobs/job";

const ARRIVAL_JOB = "entries-arrived";

/**
 * A desk that acts on entries that have begun to wait: new, reloaded or released. It may be told twice and out of
 * order, so one that needs order takes a turn on the mailbox and works through its queue.
 */
export type ArrivalHandler = (ctx: Context, numbers: number[]) => Promise<void>;

/** The hub knows nothing of the desks: it commits this job with the entries, and they take it from there. */
export async function announceArrivals(work: Work, entries: { number: number }[]): Promise<void> {
  if (entries.length > 0) await enqueue(work, ARRIVAL_JOB, { numbers: entries.map(({ number }) => number) });
}

/** One desk's fault does not keep the entries from the others. The job then fails, and is tried again. */
export function arrivalJob(handlers: ArrivalHandler[]): Job<{ numbers: number[] }> {
  return {
    name: ARRIVAL_JOB,
    run: (ctx, { numbers }) => tryEach(handlers, (handle) => handle(ctx, numbers)),
  };
}
