import { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { inRanges } from "@/lib/platform/addresses";
import { record } from "@/lib/platform/audit/record";
import { asSystem, type Context, type Hub } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { line } from "@/lib/platform/fields";
import type { Offender } from "@/lib/platform/generated/client";
import { DAY, later } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import type { GuardRules } from "./schemas";

/** An address that behaves for this long starts again from nothing. */
export const FORGIVEN_AFTER = DAY;

const SHOWN = 200;

export const byAddress = z.object({ address: line(60).min(1, "Give the address.") });

/** Returns whether the address is now blocked. */
export async function noteViolation(hub: Hub, rules: GuardRules, address: string, reason: string): Promise<boolean> {
  if (rules.blockAfter === 0 || inRanges(address, rules.neverBlock)) return false;
  return transact(asSystem(hub), async (work) => {
    const [offender] = await work.db.$queryRaw<{ violations: number; blocked: boolean }[]>`
      INSERT INTO offender (address, violations, last_at, last_reason) VALUES (${address}, 1, ${work.now}, ${reason})
      ON CONFLICT (address) DO UPDATE SET last_at = excluded.last_at, last_reason = excluded.last_reason,
        violations = CASE WHEN offender.last_at > ${later(work.now, -FORGIVEN_AFTER)} THEN offender.violations + 1 ELSE 1 END
      RETURNING violations, blocked_at IS NOT NULL AS blocked`;
    const { violations, blocked } = offender!;
    if (blocked || violations < rules.blockAfter) return blocked;
    await work.db.offender.update({ where: { address }, data: { blockedAt: work.now } });
    const summary = `Blocked ${address} after ${counted(violations, "violation")}. The last: ${reason}`;
    await record(work, { action: "guard.blocked", subject: `address:${address}`, summary });
    return true;
  });
}

/** The most recently blocked first. */
export async function listBlocked(ctx: Context): Promise<Offender[]> {
  authorise(ctx, "connections.read");
  return ctx.db.offender.findMany({ where: { blockedAt: { not: null } }, orderBy: { blockedAt: "desc" }, take: SHOWN });
}

export async function unblockAddress(ctx: Context, input: z.input<typeof byAddress>): Promise<{ summary: string }> {
  authorise(ctx, "connections.manage");
  const { address } = parseInput(byAddress, input);
  const summary = `Unblocked ${address}`;
  await transact(ctx, async (work) => {
    const { count } = await work.db.offender.deleteMany({ where: { address, blockedAt: { not: null } } });
    if (count === 0) throw new Refusal("not_found", `${address} is not blocked.`);
    await record(work, { action: "guard.unblocked", subject: `address:${address}`, summary });
  });
  return { summary };
}
