import type { Database } from "../context";
import type { Prisma } from "../generated/client";
import { preparedText } from "./prepared";

type Model = Prisma.ModelName;
type Operation<Name extends Model> = Prisma.TypeMap["model"][Name]["operations"]["createManyAndReturn"];
type NewRow<Name extends Model> = Extract<Operation<Name>["args"]["data"], unknown[]>[number];
export type Row<Name extends Model> = Prisma.TypeMap["model"][Name]["payload"]["scalars"];

const snakeNames = new Map<string, string>();

/** Every table and column is its model's or field's name in snake case. */
function snakeCase(name: string): string {
  let snake = snakeNames.get(name);
  if (!snake) snakeNames.set(name, (snake = name.replace(/(?<!^)[A-Z]/g, "_$&").toLowerCase()));
  return snake;
}

const sqlName = (name: string): string => `"${snakeCase(name)}"`;
const fieldName = (column: string): string => column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

/** Rows of one transaction share their time, which is slow to write out. */
const times = new WeakMap<Date, string>();

function jsonValue(value: unknown): unknown {
  if (!(value instanceof Date)) return typeof value === "bigint" ? String(value) : value;
  if (!times.has(value)) times.set(value, value.toISOString());
  return times.get(value);
}

/** The rows go as one JSON array, under their columns' names. */
function insertion(model: Model, rows: object[]): [sql: string, json: string] {
  const columns = new Set<string>();
  const renamed = rows.map((row) => {
    const copy: Record<string, unknown> = {};
    for (const field in row) {
      const value = (row as Record<string, unknown>)[field];
      if (value === undefined) continue;
      const column = snakeCase(field);
      columns.add(column);
      copy[column] = jsonValue(value);
    }
    return copy;
  });
  // In one order, so that rows with the same fields make the same statement.
  const [table, list] = [sqlName(model), `"${[...columns].sort().join('", "')}"`];
  const sql = `INSERT INTO ${table} (${list}) SELECT ${list} FROM json_populate_recordset(NULL::${table}, $1::json)`;
  return [sql, JSON.stringify(renamed)];
}

function insert<Result>(db: Database, model: Model, rows: object[], ending = ""): Promise<Result[]> {
  if (rows.length === 0) return Promise.resolve([]);
  const [sql, json] = insertion(model, rows);
  return preparedText(db, `${sql} ${ending}`, [json]);
}

/**
 * Prisma's `createMany`, in one statement with one parameter, which is far quicker for thousands of rows.
 * It does not take bytes. A field that some rows give and others leave out is null in those, not its default.
 */
export async function insertRows<Name extends Model>(db: Database, model: Name, rows: NewRow<Name>[]): Promise<void> {
  await insert(db, model, rows);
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

/** As `insertRows`, and returns each row's serial number in the order given. */
export async function insertNumbered<Name extends Model>(
  db: Database,
  model: Name,
  serial: keyof Row<Name> & ("id" | "number"),
  rows: NewRow<Name>[],
): Promise<number[]> {
  return (await insert<{ serial: number }>(db, model, rows, `RETURNING ${serial} AS serial`)).map((row) => row.serial);
}

/** Writes whole rows in one statement, over any that have the same key. No two may share a key. */
export async function upsertRows<Name extends Model>(
  db: Database,
  model: Name,
  key: (keyof Row<Name> & string)[],
  rows: Row<Name>[],
): Promise<void> {
  if (rows.length === 0) return;
  const changes = Object.keys(rows[0]!)
    .map(sqlName)
    .map((column) => `${column} = excluded.${column}`);
  await insert(db, model, rows, `ON CONFLICT (${key.map(sqlName)}) DO UPDATE SET ${changes}`);
}
