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

interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

function readMigrations(folder: string): Migration[] {
  const names = fs.readdirSync(folder).filter((name) => fs.existsSync(path.join(folder, name, "migration.sql")));
  return names.sort().map((name) => {
    const sql = fs.readFileSync(path.join(folder, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
    return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
  });
}

async function findPending(client: pg.Client, migrations: Migration[]): Promise<Migration[]> {
  const { rows: applied } = await client.query<{ name: string; checksum: string }>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL",
  );
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new Refusal("conflict", `This database was used by a later Postroom (migration ${name}): upgrade first.`);
    }
    if (known.checksum !== checksum) {
      throw new Refusal("conflict", `The migration ${name} was edited after it was applied: restore that file.`);
    }
  }
  return migrations.filter((migration) => !applied.some(({ name }) => name === migration.name));
}

async function apply(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  try {
    await client.query("BEGIN");
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), checksum, name],
    );
    await client.query("COMMIT");
  } catch (error) {
    throw new Refusal("unavailable", `The migration ${name} failed and was undone (${messageOf(error)}).`);
  }
}

/** Applies what is new in `folder`, one transaction a file, and returns the names. Safe to run from many processes. */
export async function migrate(databaseUrl: string, folder: string): Promise<string[]> {
  return withConnection(databaseUrl, async (client) => {
    await client.query("SELECT pg_advisory_lock(hashtextextended('migrate', 0))");
    await client.query(HISTORY).catch((error: unknown) => {
      throw new Refusal("unavailable", `Postroom cannot create its tables in this database (${messageOf(error)}).`);
    });
    const pending = await findPending(client, readMigrations(folder));
    await runMigrations({ connectionString: databaseUrl, logger: new Logger(() => () => undefined) });
    for (const migration of pending) await apply(client, migration);
    return pending.map(({ name }) => name);
  });
}
