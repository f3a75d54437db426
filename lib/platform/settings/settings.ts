import type { z } from "zod";
import { authorise } from "../access/roles";
import { record } from "../audit/record";
import type { Context, Database } from "../context";
import { prepared } from "../database/prepared";
import { takeTurn, transact } from "../database/transact";
import { parseInput } from "../errors";
import { DEFAULT_SETTINGS, type Settings, settingsSchema } from "./schema";

/** A stored value, over defaults that fill in whatever an earlier release did not store. */
export async function readStored<T extends object>({ db }: { db: Database }, key: string, defaults: T): Promise<T> {
  const [row] = await prepared<{ value: Partial<T> }>(db)`SELECT value FROM setting WHERE key = ${key}`;
  return { ...defaults, ...row?.value };
}

export async function writeStored({ db }: { db: Database }, key: string, value: object): Promise<void> {
  await db.setting.upsert({ where: { key }, create: { key, value }, update: { value } });
}

export function readSettings(source: { db: Database }): Promise<Settings> {
  return readStored(source, "general", DEFAULT_SETTINGS);
}

export async function changeSettings(ctx: Context, input: z.input<typeof settingsSchema>): Promise<void> {
  authorise(ctx, "settings.manage");
  const after = parseInput(settingsSchema, input);
  await transact(ctx, async (work) => {
    await takeTurn(work, "settings");
    const before = await readSettings(work);
    await writeStored(work, "general", after);
    await record(work, {
      action: "settings.changed",
      subject: "settings",
      summary: "Changed the settings",
      before,
      after,
    });
  });
}
