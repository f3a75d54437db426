import { z } from "zod";
import { isRecordFormat, readRecords, RECORD_FILE_BYTES } from "@/lib/formats";
import { recordWindow, type RecordWindow } from "@/lib/formats/viewing";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { id, MAX_ID, wholeNumber } from "@/lib/platform/fields";
import { readStart, requireFile } from "./get-file";

export const recordRange = z.object({
  id,
  first: wholeNumber(0, MAX_ID).default(0),
  count: wholeNumber(1, 1000).default(200),
});

/** A run of a file's records with their named fields. The header is record 0. */
export async function viewRecords(ctx: Context, input: z.input<typeof recordRange>): Promise<RecordWindow> {
  authorise(ctx, "mail.read");
  const { first, count, ...wanted } = parseInput(recordRange, input);
  const file = await requireFile(ctx.db, wanted.id);
  if (!isRecordFormat(file.format)) throw new Refusal("invalid", `File ${file.id} is not a file of records.`);
  const read = readRecords(file.format, await readStart(ctx, file, RECORD_FILE_BYTES), file);
  const findings = await ctx.db.finding.findMany({ where: { fileId: file.id }, select: { offset: true } });
  const offsets = findings.map(({ offset }) => Number(offset));
  return recordWindow(file.format, read, { first, count, offsets });
}
