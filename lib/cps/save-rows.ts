import type { Database } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import type { Prisma } from "@/lib/platform/generated/client";

type Model = Prisma.ModelName;
type Row<Name extends Model> = Prisma.TypeMap["model"][Name]["payload"]["scalars"];

/** A row that has no ID until it is saved. */
export type Unsaved<Saved> = Omit<Saved, "id"> & { id?: number };

const snakeCase = (name: string): string => name.replace(/(?<!^)[A-Z]/g, "_$&").toLowerCase();

/** Writes whole rows in one statement, over any that have the same key. No two may share a key. */
export async function upsertRows<Name extends Model>(
  db: Database,
  model: Name,
  key: (keyof Row<Name> & string)[],
  rows: Row<Name>[],
): Promise<void> {
  if (rows.length === 0) return;
  const names = Object.keys(rows[0]!).map((field) => [field as keyof Row<Name>, snakeCase(field)] as const);
  const json = JSON.stringify(rows.map((row) => Object.fromEntries(names.map(([field, name]) => [name, row[field]]))));
  const [table, columns] = [snakeCase(model), names.map(([, name]) => `"${name}"`)];
  await db.$executeRawUnsafe(
    `INSERT INTO ${table} (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::${table}, $1::json)
     ON CONFLICT (${key.map(snakeCase)}) DO UPDATE SET ${columns.map((name) => `${name} = excluded.${name}`)}`,
    json,
  );
}

/** Inserts the rows that are new, and writes the others back. */
export async function saveRows<Name extends Model>(
  db: Database,
  model: Name,
  rows: Unsaved<Row<Name>>[],
): Promise<void> {
  await upsertRows(db, model, ["id" as never], rows.filter(({ id }) => id !== undefined) as Row<Name>[]);
  await insertRows(db, model, rows.filter(({ id }) => id === undefined) as never[]);
}

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

export function addTo<Item>(groups: Map<string, Item[]>, key: string, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function inBatches<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
