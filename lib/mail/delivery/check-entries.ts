import { record } from "@/lib/platform/audit/record";
import { asSystem, type Context, type Work } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import type { Prisma } from "@/lib/platform/generated/client";
import { enqueue, type Job } from "@/lib/platform/jobs/job";
import { loadOutgoing, type Shaped, shapeEntries } from "./shape-entries";

const CHECK_JOB = "check-delivery-forms";
const BATCH = 200;

/** Keeps on each pending entry the reason why it cannot be delivered, if there is one, for staff to see. */
export async function noteFit(ctx: Context, shaped: Shaped[]): Promise<void> {
  const changed = shaped.filter(({ entry, misfit = null }) => !entry.completedAt && entry.note !== misfit);
  if (changed.length === 0) return;
  await transact(asSystem(ctx), async (work) => {
    for (const { entry, misfit = null } of changed) {
      const { number, fileId, destination, note } = entry;
      const { count } = await work.db.entry.updateMany({
        where: { number, note, completedAt: null },
        data: { note: misfit },
      });
      if (count === 0) continue;
      const which = `entry ${number} in ${destination}`;
      const summary = misfit ? `Cannot deliver ${which}. ${misfit}` : `Found that ${which} now fits the delivery form`;
      await record(work, {
        action: misfit ? "entry.unfit" : "entry.fits",
        subject: `entry:${number}`,
        fileId,
        summary,
      });
    }
  });
}

async function checkPending(ctx: Context, where: Prisma.EntryWhereInput): Promise<void> {
  const pending = await ctx.db.entry.findMany({
    where: { ...where, completedAt: null, mailbox: { deliveryForm: { isNot: null } } },
    select: { number: true },
  });
  while (pending.length > 0) {
    const numbers = pending.splice(0, BATCH).map(({ number }) => number);
    await noteFit(ctx, await shapeEntries(ctx, await loadOutgoing(ctx.db, { number: { in: numbers } })));
  }
}

/** Tries new entries against their forms, so that staff hear of a misfit before the receiver does. */
export function checkEntries(ctx: Context, numbers: number[]): Promise<void> {
  return checkPending(ctx, { number: { in: numbers } });
}

/** After a change to a form or a table: tries again all that is pending for, or from, one mailbox or any. */
export function requestCheck(work: Work, mailbox?: string): Promise<void> {
  return enqueue(work, CHECK_JOB, { mailbox }, { queue: CHECK_JOB });
}

export const checkQueuesJob: Job<{ mailbox?: string }> = {
  name: CHECK_JOB,
  run: (ctx, { mailbox }) => checkPending(ctx, mailbox ? { OR: [{ destination: mailbox }, { source: mailbox }] } : {}),
};
