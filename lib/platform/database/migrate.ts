import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { messageOf, Refusal } from "../errors";
import { withConnection } from "./connect";

/** Prisma's own table, so that its commands accept this history. */
const HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

export function readMigrations(folder: string): Migration[] {
  const names = fs.readdirSync(folder).filter((name) => fs.existsSync(path.join(folder, name, "migration.sql")));
  return names.sort().map((name) => {
    const sql = fs.readFileSync(path.join(folder, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
    return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
  });
}

type Applied = Omit<Migration, "sql">;

/** None, if Postroom has never run on the database. */
export async function readApplied(client: pg.Client): Promise<Applied[]> {
  const { rows } = await client.query<{ made: boolean }>(
    "SELECT to_regclass('_prisma_migrations') IS NOT NULL AS made",
  );
  if (!rows[0]!.made) return [];
  const history = "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL";
  return (await client.query<Applied>(`${history} ORDER BY 1`)).rows;
}

/** Returns the migrations that are still to be applied. */
export function checkApplied(applied: Applied[], migrations: Migration[], holder = "database"): Migration[] {
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new Refusal("conflict", `This ${holder} is from a later Postroom (migration ${name}): upgrade first.`);
    }
    if (known.checksum !== checksum) {
      throw new Refusal("conflict", `The migration ${name} was edited after it was applied: restore that file.`);
    }
  }
  return migrations.filter((migration) => !applied.some(({ name }) => name === migration.name));
}

/** Inside the caller's transaction. */
export async function applyMigration(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  await client.query(sql);
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), checksum, name],
  );
}

/** Keeps other processes from migrating until the connection ends. Returns the migrations still to be applied. */
export async function prepareForMigrating(
  client: pg.Client,
  databaseUrl: string,
  migrations: Migration[],
): Promise<Migration[]> {
  await client.query("SELECT pg_advisory_lock(hashtextextended('migrate', 0))");
  await client.query(HISTORY).catch((error: unknown) => {
    throw new Refusal("unavailable", `Postroom cannot create its tables in this database (${messageOf(error)}).`);
  });
  const pending = checkApplied(await readApplied(client), migrations);
  await runMigrations({ connectionString: databaseUrl, logger: new Logger(() => () => undefined) });
  return pending;
}

/** Applies what is new in `folder`, one transaction a file, and returns the names. Safe to run from many processes. */
export async function migrate(databaseUrl: string, folder: string): Promise<string[]> {
  return withConnection(databaseUrl, async (client) => {
    const pending = await prepareForMigrating(client, databaseUrl, readMigrations(folder));
    for (const migration of pending) {
      try {
        await client.query("BEGIN");
        await applyMigration(client, migration);
        await client.query("COMMIT");
      } catch (error) {
        throw new Refusal(
          "unavailable",
          `The migration ${migration.name} failed and was undone (${messageOf(error)}).`,
        );
      }
    }
    return pending.map(({ name }) => name);
  });
}
