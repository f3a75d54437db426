import { moveEntries } from "@/lib/mail/queues/move-entries";
import { TRANSITIONS } from "@/lib/mail/queues/states";
import { record } from "@/lib/platform/audit/record";
import type { Work } from "@/lib/platform/context";
import type { Transfer } from "@/lib/platform/generated/client";

export interface Settlement {
  state: "done" | "failed";
  note?: string;
}

/** `summary` has `#` where the transfer is to be named. `after` holds whom an email should tell, if anyone. */
export async function recordOnTransfers(
  work: Work,
  transfers: Pick<Transfer, "id" | "fileId">[],
  action: string,
  summary: string,
  after?: object,
): Promise<void> {
  await record(
    work,
    transfers.map(({ id, fileId }) => ({
      action: `transfer.${action}`,
      subject: `transfer:${id}`,
      fileId,
      summary: summary.replace("#", `transfer ${id}`),
      after,
    })),
  );
}

/**
 * Ends a transfer. Done confirms its entry's pickup; failed leaves the entry waiting, and asks for a person.
 * A receipt may call this at any time: before its attempt has ended, or after it fell overdue. What is done stays
 * done, and what was cancelled cannot fail. Says whether anything changed.
 */
export async function settleTransfer(work: Work, id: number, { state, note }: Settlement): Promise<boolean> {
  const [transfer] = await work.db.transfer.updateManyAndReturn({
    where: { id, state: { notIn: state === "done" ? ["done"] : ["done", "cancelled"] } },
    data: { state, note: note ?? null, endedAt: work.now },
  });
  if (!transfer) return false;
  if (state === "failed") {
    await recordOnTransfers(work, [transfer], "failed", `Gave up #. ${note ?? ""}`.trim());
    return true;
  }
  const { name } = await work.db.link.update({ where: { id: transfer.linkId }, data: { workedAt: work.now } });
  if (transfer.direction === "push") {
    const as = transfer.name && ` as ${transfer.name}`;
    await recordOnTransfers(work, [transfer], "pushed", `Ended #, which pushed it${as} by the link "${name}"`);
  }
  // It has arrived, even if someone put its entry on hold while it was on the way.
  const receive = { ...TRANSITIONS.receive, from: [...TRANSITIONS.receive.from, "on_hold" as const] };
  if (transfer.entryNumber) await moveEntries(work, [transfer.entryNumber], receive);
  return true;
}

/** The entries go on hold, or their link would queue them again at once. */
export async function cancelTransfers(work: Work, transfers: Transfer[], by: string): Promise<void> {
  const data = { state: "cancelled", note: `Cancelled by ${by}.`, endedAt: work.now } as const;
  await work.db.transfer.updateMany({ where: { id: { in: transfers.map(({ id }) => id) } }, data });
  const numbers = transfers.flatMap(({ entryNumber }) => entryNumber ?? []);
  await moveEntries(work, numbers, TRANSITIONS.hold);
}
