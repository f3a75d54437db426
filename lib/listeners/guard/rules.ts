import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { inRanges, isLoopback } from "@/lib/platform/addresses";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import { readStored, writeStored } from "@/lib/platform/settings/settings";
import { DAY, later } from "@/lib/platform/time";
import { type Access, DEFAULT_RULES, type GuardRules, guardRules } from "./schemas";

export function readRules(source: { db: Database }): Promise<GuardRules> {
  return readStored(source, "guard", DEFAULT_RULES);
}

export async function getRules(ctx: Context): Promise<GuardRules> {
  authorise(ctx, "connections.read");
  return readRules(ctx);
}

/** Whatever is left out stays as it is. Connections that are open keep the rules that they began with. */
export async function changeRules(ctx: Context, input: Partial<z.input<typeof guardRules>>): Promise<GuardRules> {
  authorise(ctx, "connections.manage");
  return transact(ctx, async (work) => {
    await takeTurn(work, "guard");
    const before = await readRules(work);
    const after = parseInput(guardRules, { ...before, ...input });
    await writeStored(work, "guard", after);
    const summary = "Changed the listeners' rules";
    await record(work, { action: "settings.guard-changed", subject: "settings", summary, before, after });
    return after;
  });
}

/** A denial wins over an allowance, and an empty allow list allows everyone. */
export function admits({ allow, deny }: { allow: string[]; deny: string[] }, address: string): boolean {
  return !inRanges(address, deny) && (allow.length === 0 || inRanges(address, allow));
}

export function needsEncryption(rules: GuardRules, access: Access, address: string): boolean {
  if (access.encryption !== "default") return access.encryption === "required";
  return rules.encryption === "always" || (rules.encryption === "outside" && !isLoopback(address));
}

/** Null if it never does. */
export function passwordExpiry(rules: GuardRules, access: Access, setAt: Date): Date | null {
  const days = access.passwordDays ?? rules.passwordDays;
  return days === 0 ? null : later(setAt, days * DAY);
}
