import type { z } from "zod";
import { readStation } from "@/lib/partners/as2/station";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import { readSettings, readStored, writeStored } from "@/lib/platform/settings/settings";
import { RULE_NAMES, type RuleName, RULES } from "./rules";
import { type RuleSetting, rulesChange } from "./schemas";

const KEY = "alert-rules";

/** These thresholds are settings that other pages use too, so that a page and an alert cannot disagree. */
const SHARED = [
  { rule: "pickup", key: "general", read: readSettings, field: "overdueHours" },
  { rule: "as2Certificate", key: "as2", read: readStation, field: "warnDays" },
] as const;

export interface AlertRules {
  /** They are sent every rule's alerts. */
  recipients: string[];
  rules: Record<RuleName, RuleSetting>;
}

function eachRule(settingOf: (name: RuleName) => RuleSetting): AlertRules["rules"] {
  return Object.fromEntries(RULE_NAMES.map((name) => [name, settingOf(name)])) as AlertRules["rules"];
}

export async function readAlertRules(source: { db: Database }): Promise<AlertRules> {
  const stored = await readStored(source, KEY, { recipients: [], rules: {} as Partial<AlertRules["rules"]> });
  const rules = eachRule(
    (name) => stored.rules[name] ?? { on: true, threshold: RULES[name].threshold, recipients: [] },
  );
  for (const { rule, read, field } of SHARED) rules[rule].threshold = Reflect.get(await read(source), field) as number;
  return { recipients: stored.recipients, rules };
}

export async function getAlertRules(ctx: Context): Promise<AlertRules> {
  authorise(ctx, "settings.read");
  return readAlertRules(ctx);
}

export async function changeAlertRules(ctx: Context, input: z.input<typeof rulesChange>): Promise<AlertRules> {
  authorise(ctx, "settings.manage");
  const change = parseInput(rulesChange, input);
  return transact(ctx, async (work) => {
    await takeTurn(work, "settings");
    const before = await readAlertRules(work);
    const rules = eachRule((name) => ({ ...before.rules[name], ...change.rules?.[name] }));
    const after = { recipients: change.recipients ?? before.recipients, rules };
    await writeStored(work, KEY, after);
    for (const { rule, key, read, field } of SHARED) {
      const { threshold } = rules[rule];
      if (threshold !== before.rules[rule].threshold)
        await writeStored(work, key, { ...(await read(work)), [field]: threshold });
    }
    const summary = "Changed the alert rules";
    await record(work, { action: "settings.alert-rules-changed", subject: "settings", summary, before, after });
    return after;
  });
}
