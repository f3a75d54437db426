import type { Context, Database } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import type { Transfer } from "@/lib/platform/generated/client";

/** Claims take turns, with each other and with changes to links and queues, so a width holds across processes. */
export const CLAIMS = "transfer-claims";

export interface Claim {
  transfer: Transfer;
  attemptId: number;
}

/**
 * A link runs one push and one pull at a time. Its next push is its oldest entry's, so one that waits to be tried
 * again keeps back the rest, and so does one that gave up if the link stops on an error.
 */
async function findDue(db: Database, now: Date, running: number[]): Promise<number | undefined> {
  const [due] = await db.$queryRaw<{ id: number }[]>`
    SELECT head.id FROM link
      JOIN transfer_queue queue ON queue.id = link.queue_id
      JOIN mailbox ON mailbox.id = link.mailbox_id JOIN partner ON partner.id = mailbox.partner_id,
      LATERAL (
        (SELECT id, direction, entry_number, due_at FROM transfer
          WHERE link_id = link.id AND direction = 'push' AND state = 'queued' ORDER BY entry_number LIMIT 1)
        UNION ALL
        (SELECT id, direction, entry_number, due_at FROM transfer
          WHERE link_id = link.id AND direction = 'pull' AND state = 'queued' ORDER BY due_at, id LIMIT 1)
      ) AS head
    WHERE head.due_at <= ${now} AND head.id <> ALL(${running}::int[]) AND link.stopped IS NULL AND link.removed_at IS NULL
      AND NOT (link.paused OR queue.held OR partner.suspended)
      AND NOT EXISTS (SELECT FROM transfer WHERE owner IS NOT NULL AND link_id = link.id AND direction = head.direction)
      AND NOT (link.stop_on_error AND head.direction = 'push' AND EXISTS (
        SELECT FROM transfer JOIN entry ON entry.number = entry_number AND entry.state = 'waiting'
        WHERE link_id = link.id AND direction = 'push' AND transfer.state = 'failed' AND entry_number < head.entry_number))
      AND queue.width > (
        SELECT count(*) FROM transfer JOIN link other ON other.id = link_id
        WHERE owner IS NOT NULL AND other.queue_id = queue.id)
    ORDER BY queue.priority DESC, head.due_at, head.id LIMIT 1`;
  return due?.id;
}

/**
 * Takes the next transfer that may run, and opens its attempt. One that the owner is still `running` may have been
 * freed while its connection was lost. Taking it back would give two attempts one name, and both could store a file.
 */
export async function claimTransfer(ctx: Context, owner: string, running: number[]): Promise<Claim | undefined> {
  // Looking first spares every open page a refresh when nothing is due.
  while (await findDue(ctx.db, ctx.clock.now(), running)) {
    const claim = await transact(ctx, async (work) => {
      await takeTurn(work, CLAIMS);
      const [transfer] = await work.db.transfer.updateManyAndReturn({
        where: { id: (await findDue(work.db, work.now, running)) ?? 0, state: "queued" },
        data: { state: "running", owner, tries: { increment: 1 } },
      });
      if (!transfer) return undefined;
      const attempt = await work.db.transferAttempt.create({ data: { transferId: transfer.id, startedAt: work.now } });
      return { transfer, attemptId: attempt.id };
    });
    if (claim) return claim;
  }
  return undefined;
}
