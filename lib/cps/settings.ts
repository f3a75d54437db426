import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, refuseField } from "@/lib/platform/errors";
import { readStored, writeStored } from "@/lib/platform/settings/settings";
import { formatDay } from "@/lib/platform/time";
import { readCodes } from "./lists/code-lists";
import { holidayInput, sentCodeInput } from "./schemas";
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

/** Has one of the industry's codes sent in place of a local one. Without `sentAs`, the local code is sent again. */
export async function setSentCode(ctx: Context, input: z.input<typeof sentCodeInput>): Promise<void> {
  authorise(ctx, "cps.manage");
  const { list, code, sentAs } = parseInput(sentCodeInput, input);
  const listed = (await readCodes(ctx)).filter((entry) => entry.list === list);
  if (!listed.some((entry) => entry.code === code && entry.local)) {
    throw refuseField("invalid", "code", `${code} is not a local code of that list.`);
  }
  if (sentAs && !listed.some((entry) => entry.code === sentAs && !entry.local)) {
    throw refuseField("invalid", "sentAs", `${sentAs} is not among the industry's codes in that list. Add it first.`);
  }
  await change(ctx, `Set CPS code ${code} to be sent as ${sentAs ?? "itself"}`, ({ sentCodes }) => ({
    sentCodes: { ...sentCodes, [list]: { ...sentCodes[list], [code]: sentAs ?? undefined } },
  }));
}
