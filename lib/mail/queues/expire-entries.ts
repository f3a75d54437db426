import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { moveEntries } from "./move-entries";
import { TRANSITIONS } from "./states";

const BATCH = 500;

/** Ends the entries that have waited past their mailbox's retention. One on hold does not age. The files stay. */
export async function expireEntries(ctx: Context): Promise<void> {
  const findDue = (db: Pick<Context["db"], "$queryRaw">, limit: number): Promise<{ number: number }[]> => db.$queryRaw`
    SELECT number FROM entry JOIN mailbox ON mailbox.id = entry.mailbox_id
    WHERE waiting_since <= ${ctx.clock.now()}::timestamptz - retention_days * interval '24 hours'
    ORDER BY waiting_since LIMIT ${limit} FOR UPDATE OF entry SKIP LOCKED`;
  // Looking first spares every open page a refresh when nothing is due.
  while ((await findDue(ctx.db, 1)).length > 0) {
    await transact(ctx, async (work) => {
      const due = await findDue(work.db, BATCH);
      await moveEntries(
        work,
        due.map(({ number }) => number),
        TRANSITIONS.expire,
      );
    });
  }
}
