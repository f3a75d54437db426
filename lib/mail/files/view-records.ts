import { z } from "zod";
import { isRecordFormat, type NamedRecord, readRecords, RECORD_FILE_BYTES } from "@/lib/formats";
import { RULER_WIDTH } from "@/lib/formats/records/ruler";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { id, MAX_ID, wholeNumber } from "@/lib/platform/fields";
import { readStart, requireFile } from "./get-file";

export interface RecordWindow {
  total: number;
  records: NamedRecord[];
  /** For the offset of each of the file's findings, the record that it lies in. */
  recordAt: Record<number, number>;
}

const recordRange = z.object({
  id,
  first: wholeNumber(0, MAX_ID).default(0),
  count: wholeNumber(1, 1000).default(200),
});

function clip(record: NamedRecord): NamedRecord {
  const short = (text: string): string => (text.length > RULER_WIDTH ? `${text.slice(0, RULER_WIDTH - 1)}…` : text);
  const fields = record.fields.map((field) => ({ ...field, value: short(field.value) }));
  return { ...record, text: short(record.text), fields };
}

/** A run of a file's records with their named fields. The header is record 0. */
export async function viewRecords(ctx: Context, input: z.input<typeof recordRange>): Promise<RecordWindow> {
  authorise(ctx, "mail.read");
  const { first, count, ...wanted } = parseInput(recordRange, input);
  const file = await requireFile(ctx.db, wanted.id);
  if (!isRecordFormat(file.format)) throw new Refusal("invalid", `File ${file.id} is not a file of records.`);
  const { records } = readRecords(file.format, await readStart(ctx, file, RECORD_FILE_BYTES), file);
  const findings = await ctx.db.finding.findMany({ where: { fileId: file.id }, select: { offset: true } });
  const places = findings.map((finding) => {
    const offset = Number(finding.offset);
    return [
      offset,
      Math.max(
        records.findLastIndex((record) => record.offset <= offset),
        0,
      ),
    ];
  });
  return {
    total: records.length,
    records: records.slice(first, first + count).map(clip),
    recordAt: Object.fromEntries(places),
  };
}
