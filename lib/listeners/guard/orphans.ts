import type { Hub } from "@/lib/platform/context";

/** Ends the connections of processes that have died, which frees their terminals and their places in the limits. */
export async function endOrphans({ db, clock, live }: Hub): Promise<void> {
  const ended = await db.$executeRaw`
    UPDATE connection SET ended_at = ${clock.now()}, ending = 'Its server process stopped.', terminal_of = NULL, progress = NULL
    WHERE ended_at IS NULL AND owner IN (
      SELECT owner FROM (SELECT DISTINCT owner FROM connection WHERE ended_at IS NULL OFFSET 0) AS owners
      WHERE pg_try_advisory_xact_lock_shared(hashtextextended(owner, 0)))`;
  if (ended > 0) live.announce();
}
