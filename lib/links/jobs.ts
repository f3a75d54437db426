import type { ArrivalHandler } from "@/lib/mail/arrivals";
import type { Context } from "@/lib/platform/context";
import type { Job } from "@/lib/platform/jobs/job";
import { queueEntries } from "./transfers/queue-entries";
import { cancelOvertaken, dropOldRecords } from "./transfers/tidy";

async function queueWaiting(ctx: Context, numbers?: number[]): Promise<void> {
  const { db, actor, clock, live } = ctx;
  if ((await queueEntries({ db, actor, now: clock.now() }, { numbers })) > 0) live.announce();
}

async function sweepTransfers(ctx: Context): Promise<void> {
  await cancelOvertaken(ctx, ["queued", "awaiting"]);
  await queueWaiting(ctx);
  await dropOldRecords(ctx);
}

export const linkJobs: Job[] = [{ name: "sweep-transfers", schedule: "* * * * *", run: sweepTransfers }];
export const linkArrivalHandlers: ArrivalHandler[] = [queueWaiting];
