import type { z } from "zod";
import { readTranslateTable } from "@/lib/formats";
import { tableUpload, translationSettings } from "@/lib/partners/delivery-form";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, refuseField } from "@/lib/platform/errors";
import { writeStored } from "@/lib/platform/settings/settings";
import { requestCheck } from "./check-entries";
import { checkChoice, loadTranslation, tableChoices, type Translation, TRANSLATION_KEY } from "./translation";

function changeTranslation(ctx: Context, change: (work: Work, before: Translation) => Promise<void>): Promise<void> {
  return transact(ctx, async (work) => {
    await takeTurn(work, TRANSLATION_KEY);
    await change(work, await loadTranslation(work.db));
    await requestCheck(work);
  });
}

/** A table of the same name is replaced. None is ever deleted, so no form can be left naming one that has gone. */
export async function uploadTranslateTable(ctx: Context, input: z.input<typeof tableUpload>): Promise<void> {
  authorise(ctx, "settings.manage");
  const { name, content } = parseInput(tableUpload, input);
  const reading = readTranslateTable(Buffer.from(content, "base64"));
  if (!reading.ok) throw refuseField("invalid", "content", reading.problem);
  const bytes = Buffer.from(reading.value);
  await changeTranslation(ctx, async (work, { tables }) => {
    const old = tables.find((table) => table.name === name);
    const data = { bytes, uploadedAt: work.now, uploadedBy: work.actor.name };
    await work.db.translateTable.upsert({ where: { name }, create: { name, ...data }, update: data });
    await record(work, {
      action: "settings.table-uploaded",
      subject: "settings",
      summary: `${old ? "Replaced" : "Uploaded"} translate table ${name}`,
      before: old && { table: Buffer.from(old.bytes).toString("hex") },
      after: { table: bytes.toString("hex") },
    });
  });
}

export async function changeTranslationSettings(
  ctx: Context,
  input: z.input<typeof translationSettings>,
): Promise<void> {
  authorise(ctx, "settings.manage");
  const after = parseInput(translationSettings, input);
  await changeTranslation(ctx, async (work, translation) => {
    checkChoice(tableChoices(translation), after.defaultTable, "defaultTable");
    await writeStored(work, TRANSLATION_KEY, after);
    const { tables, ...before } = translation;
    const summary = "Changed the translation settings";
    await record(work, { action: "settings.changed", subject: "settings", summary, before, after });
  });
}
