import type { Context, Work } from "../context";
import { DEADLOCK, sqlState } from "./faults";
import { prepared, withLine } from "./prepared";

const TRIES = 4;
const LIMITS = { maxWait: 30_000, timeout: 10 * 60_000 };

/** For housekeeping that no page shows. `change` runs again after a deadlock. */
export async function transactQuietly<T>(ctx: Context, change: (work: Work) => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await withLine(ctx.db, (share) =>
        ctx.db.$transaction((db) => change({ db: share(db), actor: ctx.actor, now: ctx.clock.now() }), LIMITS),
      );
    } catch (error) {
      if (sqlState(error) !== DEADLOCK || attempt === TRIES) throw error;
    }
  }
}

/** Runs a change in one transaction, then tells open pages. `change` runs again after a deadlock. */
export async function transact<T>(ctx: Context, change: (work: Work) => Promise<T>): Promise<T> {
  const result = await transactQuietly(ctx, change);
  ctx.live.announce();
  return result;
}

/** Makes other transactions that take the same name wait until this one ends. */
export async function takeTurn(work: Work, name: string): Promise<void> {
  await prepared(work.db)`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
