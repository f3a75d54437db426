import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transactQuietly } from "@/lib/platform/database/transact";

/** Routine work that takes its turn by name. The time is read after the wait, so it never runs backwards. */
export function quietly<T>(ctx: Context, turn: string, change: (work: Work) => Promise<T>): Promise<T> {
  return transactQuietly(ctx, async (work) => {
    await takeTurn(work, turn);
    return change({ ...work, now: ctx.clock.now() });
  });
}
