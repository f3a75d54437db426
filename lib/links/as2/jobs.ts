import { sweepRefused } from "@/lib/mail/as2/save-message";
import { POST_RECEIPT_JOB, RECEIPT_CAME_JOB } from "@/lib/mail/as2/states";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import type { Job } from "@/lib/platform/jobs/job";
import { settleTransfer } from "../transfers/settle";
import { postReceipt } from "./post-receipt";

/** Ends the transfer of a message whose asynchronous receipt the listener has judged. */
function settleByReceipt(ctx: Context, { id }: { id: number }): Promise<void> {
  return transact(ctx, async (work) => {
    const select = { transferId: true, state: true, note: true };
    const { transferId, state, note } = (await work.db.as2Message.findUnique({ where: { id }, select })) ?? {};
    if (!transferId) return;
    const sentAgain = (await work.db.as2Message.count({ where: { transferId, id: { gt: id } } })) > 0;
    if (state !== "confirmed" && sentAgain) return;
    await settleTransfer(work, transferId, {
      state: state === "confirmed" ? "done" : "failed",
      note: note ?? undefined,
    });
  });
}

/** A message stops waiting when its transfer does, as when its receipt falls overdue. */
async function failUnanswered({ db, live }: Context): Promise<void> {
  const count = await db.$executeRaw`
    UPDATE as2_message message SET state = 'failed', note = concat_ws(' ', transfer.note, message.note) FROM transfer
    WHERE message.state = 'awaiting' AND transfer.id = transfer_id AND transfer.state NOT IN ('running', 'awaiting')`;
  if (count > 0) live.announce();
}

export const as2Jobs: Job[] = [
  { name: POST_RECEIPT_JOB, run: postReceipt },
  { name: RECEIPT_CAME_JOB, run: settleByReceipt },
  { name: "as2-fail-unanswered", schedule: "* * * * *", run: failUnanswered },
  { name: "as2-sweep-refused", schedule: "41 * * * *", run: sweepRefused },
];
