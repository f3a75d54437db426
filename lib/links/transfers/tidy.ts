import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { DAY, later } from "@/lib/platform/time";
import { cancelWhere, OVERTAKEN, overtaken } from "./queue-entries";
import { settleTransfer } from "./settle";
import type { TransferState } from "./states";

/**
 * Frees the transfers of processes that have died, which the database knows by their locks, and those of `owner`
 * that it is no longer running. They carry on from their checkpoints.
 */
export async function freeOrphans({ db, clock, live }: Context, owner: string, running: number[]): Promise<void> {
  const freed = await db.$executeRaw`
    WITH freed AS (
      UPDATE transfer SET owner = NULL, state = CASE WHEN state = 'running' THEN 'queued' ELSE state END
      WHERE owner = ${owner} AND id <> ALL(${running}::int[]) OR owner IN (
        SELECT owner FROM (SELECT DISTINCT owner FROM transfer WHERE owner <> ${owner} OFFSET 0) AS owners
        WHERE pg_try_advisory_xact_lock_shared(hashtextextended(owner, 0)))
      RETURNING id)
    UPDATE transfer_attempt SET ended_at = ${clock.now()}, fault = 'Its worker stopped without warning.'
    WHERE ended_at IS NULL AND transfer_id IN (SELECT id FROM freed)`;
  if (freed > 0) live.announce();
}

export async function cancelOvertaken(ctx: Context, states: TransferState[]): Promise<void> {
  if (!(await ctx.db.transfer.findFirst({ where: overtaken(states), select: { id: true } }))) return;
  await transact(ctx, (work) => cancelWhere(work, overtaken(states), OVERTAKEN));
}

export async function failOverdue(ctx: Context): Promise<void> {
  const where = { state: "awaiting", dueAt: { lte: ctx.clock.now() } } as const;
  for (const { id } of await ctx.db.transfer.findMany({ where, select: { id: true } })) {
    await transact(ctx, async (work) => {
      // The update takes the row's lock, and tests again that no receipt has come.
      const { count } = await work.db.transfer.updateMany({ where: { ...where, id }, data: { state: "awaiting" } });
      const note = "It was handed over, but its receipt did not come in time. Ask the partner whether it arrived.";
      if (count > 0) await settleTransfer(work, id, { state: "failed", note });
    });
  }
}

/** Half a file is kept for a week, in case a person resumes its pull, and an attempt's log for 90 days. */
export async function dropOldRecords({ db, clock }: Context): Promise<void> {
  const ago = (days: number): Date => later(clock.now(), -days * DAY);
  await db.transferPiece.deleteMany({ where: { transfer: { endedAt: { lt: ago(7) } } } });
  const oldest = await db.transferAttempt.findMany({
    select: { id: true, startedAt: true },
    orderBy: { id: "asc" },
    take: 2000,
  });
  const old = oldest.filter(({ startedAt }) => startedAt < ago(90)).map(({ id }) => id);
  if (old.length > 0) await db.transferAttempt.deleteMany({ where: { id: { in: old } } });
}
