import type { Database } from "../context";
import type { Prisma } from "../generated/client";

type Model = Prisma.ModelName;
type Operation<Name extends Model> = Prisma.TypeMap["model"][Name]["operations"]["createManyAndReturn"];
type NewRow<Name extends Model> = Extract<Operation<Name>["args"]["data"], unknown[]>[number];
export type Row<Name extends Model> = Prisma.TypeMap["model"][Name]["payload"]["scalars"];

/** Every table and column is its model's or field's name in snake case. */
const snakeCase = (name: string): string => name.replace(/(?<!^)[A-Z]/g, "_$&").toLowerCase();
const sqlName = (name: string): string => `"${snakeCase(name)}"`;
const fieldName = (column: string): string => column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

/** For `json_populate_recordset`: one array of rows under their columns' names. */
function asRecordset(rows: object[]): { columns: string[]; json: string } {
  const columns = new Map<string, string>();
  const renamed = rows.map((row) => {
    const copy: Record<string, unknown> = {};
    for (const [field, value] of Object.entries(row)) {
      if (value === undefined) continue;
      if (!columns.has(field)) columns.set(field, snakeCase(field));
      copy[columns.get(field)!] = typeof value === "bigint" ? String(value) : value;
    }
    return copy;
  });
  return { columns: [...columns.keys()].map(sqlName), json: JSON.stringify(renamed) };
}

function insertion(model: Model, rows: object[]): [sql: string, json: string] {
  const { columns, json } = asRecordset(rows);
  const [table, list] = [sqlName(model), columns.join(", ")];
  return [`INSERT INTO ${table} (${list}) SELECT ${list} FROM json_populate_recordset(NULL::${table}, $1::json)`, json];
}

/**
 * Prisma's `createMany`, in one statement with one parameter, which is far quicker for thousands of rows.
 * It does not take bytes. A field that some rows give and others leave out is null in those, not its default.
 */
export async function insertRows<Name extends Model>(db: Database, model: Name, rows: NewRow<Name>[]): Promise<void> {
  if (rows.length > 0) await db.$executeRawUnsafe(...insertion(model, rows));
}

/** As `insertRows`, and returns the rows in the order given. */
export async function insertReturning<Name extends Model>(
  db: Database,
  model: Name,
  rows: NewRow<Name>[],
): Promise<Row<Name>[]> {
  if (rows.length === 0) return [];
  const [sql, json] = insertion(model, rows);
  const inserted = await db.$queryRawUnsafe<Record<string, unknown>[]>(`${sql} RETURNING *`, json);
  const names = Object.keys(inserted[0]!).map((column) => [column, fieldName(column)] as const);
  return inserted.map((row) => Object.fromEntries(names.map(([column, field]) => [field, row[column]])) as Row<Name>);
}

/** As `insertRows`, and returns the `id` of each row in the order given. */
export async function insertNumbered<Name extends Model>(
  db: Database,
  model: Name,
  rows: NewRow<Name>[],
): Promise<number[]> {
  if (rows.length === 0) return [];
  const [sql, json] = insertion(model, rows);
  return (await db.$queryRawUnsafe<{ id: number }[]>(`${sql} RETURNING id`, json)).map(({ id }) => id);
}

/** Writes whole rows in one statement, over any that have the same key. No two may share a key. */
export async function upsertRows<Name extends Model>(
  db: Database,
  model: Name,
  key: (keyof Row<Name> & string)[],
  rows: Row<Name>[],
): Promise<void> {
  if (rows.length === 0) return;
  const [sql, json] = insertion(model, rows);
  const changes = Object.keys(rows[0]!)
    .map(sqlName)
    .map((column) => `${column} = excluded.${column}`);
  await db.$executeRawUnsafe(`${sql} ON CONFLICT (${key.map(sqlName)}) DO UPDATE SET ${changes}`, json);
}
