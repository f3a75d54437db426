import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { prepareDataFolder } from "../data-folder";
import { withConnection } from "../database/connect";
import { DEADLOCK, sqlState } from "../database/faults";
import { applyMigration, checkApplied, type Migration, prepareForMigrating } from "../database/migrate";
import { Refusal } from "../errors";
import { copyStatement, JOBS, type Manifest, objectsMadeBy } from "./manifest";
import { type Backup, openBackup } from "./open-backup";
import type { Source } from "./write-backup";

const TRIES = 5;
const JOBS_AT_ONCE = 1000;

const quoted = (names: string[]): string => names.map((name) => `"${name}"`).join(", ");

async function refuseIfInUse(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ made: boolean }>("SELECT to_regclass('partner') IS NOT NULL AS made");
  if (!rows[0]!.made) return;
  if ((await client.query('SELECT FROM partner UNION ALL SELECT FROM "user" LIMIT 1')).rowCount === 0) return;
  throw new Refusal(
    "conflict",
    "This installation has partners or users of its own. Add --replace to lose them for the backup's.",
  );
}

async function dropAll(client: pg.Client, migrations: Migration[]): Promise<void> {
  for (const kind of ["TABLE", "TYPE", "FUNCTION", "SEQUENCE"] as const) {
    const names = objectsMadeBy(migrations, kind);
    if (names.length > 0) await client.query(`DROP ${kind} IF EXISTS ${quoted(names)} CASCADE`);
  }
  await client.query("DELETE FROM _prisma_migrations");
}

/** Foreign keys are taken off meanwhile, so that tables can be loaded in any order, and are then checked in bulk. */
async function loadTables(client: pg.Client, { manifest, read }: Backup): Promise<void> {
  const { rows: keys } = await client.query<{ owner: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name, pg_get_constraintdef(c.oid) AS definition
     FROM pg_constraint c JOIN pg_class t ON t.oid = conrelid
     WHERE contype = 'f' AND relnamespace = current_schema()::regnamespace AND relname = ANY($1)`,
    [manifest.tables.map(({ name }) => name)],
  );
  for (const { owner, name } of keys) await client.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);
  for (const table of manifest.tables) {
    // A migration may have put rows in it, and a trigger may refuse or add some.
    await client.query(`ALTER TABLE "${table.name}" DISABLE TRIGGER USER; TRUNCATE "${table.name}"`);
    await pipeline(
      read(`tables/${table.name}`, table.sha256),
      client.query(copyFrom(copyStatement(table, "FROM STDIN"))),
    );
    await client.query(`ALTER TABLE "${table.name}" ENABLE TRIGGER USER; ANALYZE "${table.name}"`);
  }
  for (const { owner, name, definition } of keys)
    await client.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${name} ${definition}`);
  for (const { name, last } of manifest.sequences) await client.query("SELECT setval($1, $2)", [`"${name}"`, last]);
}

async function loadJobs(client: pg.Client, { manifest, read }: Backup): Promise<void> {
  await client.query("DELETE FROM graphile_worker._private_jobs WHERE locked_at IS NULL");
  const batch: string[] = [];
  const add = (): Promise<unknown> =>
    client.query(
      `SELECT count(*) FROM graphile_worker.add_jobs(ARRAY(SELECT json_populate_recordset(NULL::graphile_worker.job_spec, $1)))`,
      [`[${batch.splice(0).join()}]`],
    );
  for await (const line of readline.createInterface(Readable.from(read(JOBS, manifest.jobs.sha256)))) {
    if (batch.push(line) === JOBS_AT_ONCE) await add();
  }
  await add();
}

/** One transaction, so a running hub waits for it, and a failure leaves everything as it was. */
async function restoreDatabase(client: pg.Client, target: Source, backup: Backup, replace: boolean): Promise<void> {
  const { migrations } = target;
  const isOld = ({ name }: Migration): boolean => backup.manifest.migrations.some((each) => each.name === name);
  await prepareForMigrating(client, target.databaseUrl, migrations);
  await client.query("BEGIN");
  if (!replace) await refuseIfInUse(client);
  await dropAll(client, migrations);
  for (const migration of migrations.filter(isOld)) await applyMigration(client, migration);
  await loadTables(client, backup);
  await loadJobs(client, backup);
  for (const migration of migrations.filter((each) => !isOld(each))) await applyMigration(client, migration);
  await client.query("COMMIT");
}

/** A file that differs is kept beside the new one, as an earlier backup of this installation may need it. */
function putBack(file: string, content: string, now: Date): void {
  if (fs.existsSync(file)) {
    if (fs.readFileSync(file, "utf8") === content) return;
    fs.copyFileSync(file, `${file}.before-${now.toISOString().replace(/\D/g, "")}`);
  }
  fs.writeFileSync(`${file}.new`, content, { mode: 0o600, flush: true });
  fs.renameSync(`${file}.new`, file);
}

async function checkWhole({ manifest, read }: Backup): Promise<void> {
  const drain = (bytes: AsyncIterable<Buffer>): Promise<void> =>
    pipeline(bytes, new Writable({ write: (_, __, done) => done() }));
  for (const { name, sha256 } of manifest.tables) await drain(read(`tables/${name}`, sha256));
  await drain(read(JOBS, manifest.jobs.sha256));
}

/** A backup from an earlier release is migrated on its way in. */
export async function restoreBackup(target: Source, file: string, { replace = false } = {}): Promise<Manifest> {
  const { config, now } = target;
  const backup = await openBackup(file);
  const { manifest } = backup;
  try {
    checkApplied(manifest.migrations, target.migrations, "backup");
    await checkWhole(backup);
    prepareDataFolder(config.dataDir);
    for (let attempt = 1; ; attempt++) {
      try {
        await withConnection(target.databaseUrl, (client) => restoreDatabase(client, target, backup, replace));
        break;
      } catch (error) {
        if (sqlState(error) !== DEADLOCK || attempt === TRIES) throw error;
      }
    }
  } finally {
    backup.close();
  }
  for (const [name, secret] of Object.entries(manifest.secrets))
    putBack(path.join(config.dataDir, "secrets", name), secret, now);
  // It names commands and folders of the machine that it was written for, so it does not replace this machine's.
  if (manifest.config !== null && !fs.existsSync(config.configFile)) putBack(config.configFile, manifest.config, now);
  return manifest;
}
