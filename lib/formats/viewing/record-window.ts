import { orderFromUniform } from "../documents/uniform-order";
import type { Order } from "../documents/model";
import type { NamedRecord, RecordFile } from "../records";
import { RULER_WIDTH } from "../records/ruler";
import type { RecordFormat } from "../scan-types";
import type { UniformOrder } from "../uniform";

export interface RecordWindow {
  total: number;
  records: NamedRecord[];
  /** For the offset of each of the file's findings, the record that it lies in. */
  recordAt: Record<number, number>;
  /** With the first records of a Uniform order that has no errors. */
  document?: Order;
}

function clip(record: NamedRecord): NamedRecord {
  const short = (text: string): string => (text.length > RULER_WIDTH ? `${text.slice(0, RULER_WIDTH - 1)}…` : text);
  const fields = record.fields.map((field) => ({ ...field, value: short(field.value) }));
  return { ...record, text: short(record.text), fields };
}

/** A run of a file's records with their named fields. `offsets` are those of its findings. */
export function recordWindow(
  format: RecordFormat,
  { records, value }: RecordFile<unknown>,
  { first, count, offsets }: { first: number; count: number; offsets: number[] },
): RecordWindow {
  const holding = (offset: number): number => records.findLastIndex((record) => record.offset <= offset);
  const order = format === "uniform-order" && first === 0 && value;
  return {
    total: records.length,
    records: records.slice(first, first + count).map(clip),
    recordAt: Object.fromEntries(offsets.map((offset) => [offset, Math.max(holding(offset), 0)])),
    ...(order ? { document: orderFromUniform(value as UniformOrder) } : {}),
  };
}
