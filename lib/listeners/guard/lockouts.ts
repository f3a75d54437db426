import type { z } from "zod";
import { requireMailbox } from "@/lib/partners/directory";
import { byMailbox } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import { asSystem, type Context, type Database, type Hub } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { FAILURES_TO_LOCK } from "./schemas";

/** The name that was given at login, and its mailbox if it has one. */
export interface Claim {
  name: string;
  mailbox?: { partnerId: number; passwordSetAt: Date };
}

export interface Lockout {
  mailbox: string;
  partnerId: number;
  partner: string;
  lockedAt: Date;
  /** Where the last wrong password came from. */
  address: string;
}

/** Failures from before the password was last set do not count, so a new password unlocks. */
async function countFailures(db: Database, { name, mailbox }: Claim): Promise<number> {
  const row = await db.loginFailure.findUnique({ where: { name } });
  return !row || (mailbox && row.failedAt < mailbox.passwordSetAt) ? 0 : row.count;
}

export async function isLocked(db: Database, claim: Claim): Promise<boolean> {
  return (await countFailures(db, claim)) >= FAILURES_TO_LOCK;
}

/**
 * Counts a wrong password, or ends the run with a right one. Returns false, and changes nothing, if the name was
 * locked meanwhile: so of any number of guesses made at once, only nine are answered.
 */
export async function settleAttempt(hub: Hub, claim: Claim, address: string, right: boolean): Promise<boolean> {
  if (right && (await countFailures(hub.db, claim)) === 0) return true;
  const { name, mailbox } = claim;
  return transact(asSystem(hub), async (work) => {
    await takeTurn(work, `login:${name}`);
    const count = (await countFailures(work.db, claim)) + 1;
    if (count > FAILURES_TO_LOCK) return false;
    const failure = { count, failedAt: work.now, address };
    if (right) await work.db.loginFailure.deleteMany({ where: { name } });
    else await work.db.loginFailure.upsert({ where: { name }, create: { name, ...failure }, update: failure });
    if (!right && mailbox && count === FAILURES_TO_LOCK) {
      const summary = `Locked ${name} after ${count} wrong passwords in a row, the last from ${address}`;
      await record(work, { action: "guard.locked", subject: `partner:${mailbox.partnerId}`, summary });
    }
    return true;
  });
}

export async function listLockouts(ctx: Context): Promise<Lockout[]> {
  authorise(ctx, "connections.read");
  return ctx.db.$queryRaw`
    SELECT m.code AS mailbox, p.id AS "partnerId", p.name AS partner, f.failed_at AS "lockedAt", f.address
    FROM mailbox m JOIN login_failure f ON f.name = m.code JOIN partner p ON p.id = m.partner_id
    WHERE f.count >= ${FAILURES_TO_LOCK} AND f.failed_at >= m.password_set_at
    ORDER BY f.failed_at DESC`;
}

export async function unlockMailbox(ctx: Context, input: z.input<typeof byMailbox>): Promise<{ summary: string }> {
  authorise(ctx, "connections.manage");
  const { code, partnerId } = await requireMailbox(ctx.db, parseInput(byMailbox, input).mailbox);
  const summary = `Unlocked ${code}`;
  await transact(ctx, async (work) => {
    await takeTurn(work, `login:${code}`);
    const { count } = await work.db.loginFailure.deleteMany({
      where: { name: code, count: { gte: FAILURES_TO_LOCK } },
    });
    if (count === 0) throw new Refusal("conflict", `${code} is not locked.`);
    await record(work, { action: "guard.unlocked", subject: `partner:${partnerId}`, summary });
  });
  return { summary };
}
