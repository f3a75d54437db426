import type { Hub } from "@/lib/platform/context";
import { DAY, later } from "@/lib/platform/time";
import { FORGIVEN_AFTER } from "./offenders";
import { readRules } from "./rules";

const STRANGERS_KEPT = 30 * DAY;

/** Forgets old transcripts, addresses that have behaved, and failures of names that are no mailbox's. */
export async function sweepGuard(hub: Hub): Promise<void> {
  const ago = (span: number): Date => later(hub.clock.now(), -span);
  const { transcriptDays } = await readRules(hub);
  await hub.db.connection.deleteMany({ where: { endedAt: { lt: ago(transcriptDays * DAY) } } });
  await hub.db.offender.deleteMany({ where: { blockedAt: null, lastAt: { lt: ago(FORGIVEN_AFTER) } } });
  await hub.db.$executeRaw`
    DELETE FROM login_failure WHERE failed_at < ${ago(STRANGERS_KEPT)} AND name NOT IN (SELECT code FROM mailbox)`;
}
