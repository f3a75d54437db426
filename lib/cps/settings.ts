import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import { readStored, writeStored } from "@/lib/platform/settings/settings";
import { formatDay } from "@/lib/platform/time";
import { holidayInput } from "./schemas";
import { cpsRules, type CpsSettings, DEFAULT_CPS_SETTINGS } from "./settings-schema";

export function readCpsSettings(source: { db: Database }): Promise<CpsSettings> {
  return readStored(source, "cps", DEFAULT_CPS_SETTINGS);
}

async function change(ctx: Context, summary: string, edit: (before: CpsSettings) => object): Promise<void> {
  await transact(ctx, async (work) => {
    await takeTurn(work, "cps-settings");
    const before = await readCpsSettings(work);
    const after = { ...before, ...edit(before) };
    await writeStored(work, "cps", after);
    await record(work, { action: "cps.rules-changed", subject: "settings", summary, before, after });
  });
}

export async function changeCpsRules(ctx: Context, input: z.input<typeof cpsRules>): Promise<void> {
  authorise(ctx, "cps.manage");
  const rules = parseInput(cpsRules, input);
  await change(ctx, "Changed the CPS rules", () => rules);
}

/** Without a name, the day becomes a working day. */
export async function setHoliday(ctx: Context, input: z.input<typeof holidayInput>): Promise<void> {
  authorise(ctx, "cps.manage");
  const { day, name } = parseInput(holidayInput, input);
  const summary = `Made ${formatDay(day)} ${name === null ? "a working day" : "a holiday"} for CPS`;
  await change(ctx, summary, ({ holidays }) => ({ holidays: { ...holidays, [day]: name } }));
}
