import type { z } from "zod";
import { record } from "../audit/record";
import type { Context, Database, Work } from "../context";
import { takeTurn, transact } from "../database/transact";
import { parseInput } from "../errors";
import { readStored, writeStored } from "../settings/settings";
import { authorise, type Role } from "./roles";
import { twoStepRule } from "./schemas";
import type { SsoSettings } from "./sso/schema";

const KEY = "sign-on";

export interface SignOnRules {
  /** For those who sign in with a password. The provider has rules of its own. */
  requireTwoStep: boolean;
  /** Its client secret is sealed. */
  sso?: SsoSettings;
}

export function readSignOnRules(source: { db: Database }): Promise<SignOnRules> {
  return readStored<SignOnRules>(source, KEY, { requireTwoStep: false });
}

export async function lockSignOnRules(work: Work): Promise<SignOnRules> {
  await takeTurn(work, "users");
  return readSignOnRules(work);
}

export function writeSignOnRules(work: Work, rules: SignOnRules): Promise<void> {
  return writeStored(work, KEY, rules);
}

/** An admin always may, so that a provider that is down or set up wrongly cannot lock everyone out. */
export function mayUsePassword({ sso }: SignOnRules, role: Role): boolean {
  return role === "admin" || !(sso?.enabled && sso.passwordsForAdminsOnly);
}

export async function changeTwoStepRule(ctx: Context, input: z.input<typeof twoStepRule>): Promise<void> {
  authorise(ctx, "settings.manage");
  const after = parseInput(twoStepRule, input);
  await transact(ctx, async (work) => {
    const rules = await lockSignOnRules(work);
    if (rules.requireTwoStep === after.requireTwoStep) return;
    await writeSignOnRules(work, { ...rules, ...after });
    const summary = `Made two-step sign-in ${after.requireTwoStep ? "required" : "optional"}`;
    const before = { requireTwoStep: rules.requireTwoStep };
    await record(work, { action: "settings.changed", subject: "settings", summary, before, after });
  });
}
