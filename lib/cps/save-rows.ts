import type { Database } from "@/lib/platform/context";
import { insertRows, type Row, upsertRows } from "@/lib/platform/database/insert-rows";
import type { Prisma } from "@/lib/platform/generated/client";

type Model = Prisma.ModelName;

/** A row that has no ID until it is saved. */
export type Unsaved<Saved> = Omit<Saved, "id"> & { id?: number };

/** Inserts the rows that are new, and writes the others back. */
export async function saveRows<Name extends Model>(
  db: Database,
  model: Name,
  rows: Unsaved<Row<Name>>[],
): Promise<void> {
  await upsertRows(db, model, ["id" as never], rows.filter(({ id }) => id !== undefined) as Row<Name>[]);
  await insertRows(db, model, rows.filter(({ id }) => id === undefined) as never[]);
}

export function inBatches<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
