import type { Work } from "@/lib/platform/context";
import type { Prisma } from "@/lib/platform/generated/client";
import type { TransferState } from "./states";

export const TRIGGER_NAME = "FTPPULL";

/**
 * Gives a transfer to each waiting entry that a link is to carry, or that triggers a pull. An entry has only one:
 * after a hold it gets its cancelled transfer back, with the memory of how far that got.
 * Arrivals may be told out of order, so `numbers` also brings in whatever has come since the link's last transfer.
 */
export function queueEntries({ db, now }: Work, only: { mailboxId?: number; numbers?: number[] }): Promise<number> {
  const { mailboxId = null, numbers = null } = only;
  const lowest = numbers?.reduce((a, b) => Math.min(a, b)) ?? 0;
  return db.$executeRaw`
    INSERT INTO transfer (link_id, direction, state, file_id, entry_number, size, due_at, created_at)
    SELECT DISTINCT ON (entry.number) link.id,
      (CASE WHEN fired THEN 'pull' ELSE 'push' END)::transfer_direction, 'queued'::transfer_state,
      entry.file_id, entry.number, CASE WHEN NOT fired THEN entry.size END, ${now}::timestamptz, ${now}::timestamptz
    FROM link, LATERAL (
        SELECT number, name, file_id, size FROM entry
        WHERE mailbox_id = link.mailbox_id AND completed_at IS NULL AND state = 'waiting' AND number >= least(${lowest}::int, coalesce(
          (SELECT entry_number FROM transfer WHERE link_id = link.id AND entry_number IS NOT NULL ORDER BY id DESC LIMIT 1), 0))
        OFFSET 0) AS entry,
      LATERAL (SELECT link.triggers AND upper(entry.name) = ${TRIGGER_NAME} AS fired) AS trigger_file
    WHERE (link.push OR link.triggers) AND (link.push OR fired)
      AND (${mailboxId}::int IS NULL OR link.mailbox_id = ${mailboxId})
      AND (${numbers}::int[] IS NULL OR link.mailbox_id IN (SELECT mailbox_id FROM entry WHERE number = ANY(${numbers}::int[])))
      AND NOT EXISTS (SELECT FROM transfer WHERE entry_number = entry.number AND state <> 'cancelled')
    ORDER BY entry.number, fired DESC
    ON CONFLICT (entry_number) DO UPDATE SET link_id = excluded.link_id, direction = excluded.direction,
      state = 'queued', tries = 0, due_at = excluded.due_at, note = NULL, cancelled_by = NULL, ended_at = NULL
    WHERE transfer.state = 'cancelled'`;
}

export const OVERTAKEN =
  "Its entry is no longer waiting: it was picked up another way, put on hold, deleted or expired.";

export function overtaken(states: TransferState[]): Prisma.TransferWhereInput {
  return { state: { in: states }, entry: { state: { not: "waiting" } } };
}

export async function cancelWhere({ db, now }: Work, where: Prisma.TransferWhereInput, note: string): Promise<void> {
  await db.transfer.updateMany({ where, data: { state: "cancelled", note, endedAt: now } });
}

/** After an edit: ends the transfers of a sort that the link no longer makes, and looks again at those it passed over. */
export async function dropUnwanted(work: Work, linkId: number): Promise<void> {
  const OR: Prisma.TransferWhereInput[] = [
    { direction: "push", link: { push: false } },
    { direction: "pull", entryNumber: null, link: { pull: false } },
    { direction: "pull", entryNumber: { not: null }, link: { triggers: false } },
    { state: "skipped", entry: { state: "waiting" } },
  ];
  const where = { linkId, state: { in: ["queued", "failed", "skipped"] as TransferState[] }, OR };
  await cancelWhere(work, where, "Its link was changed or removed.");
}
