import fs from "node:fs";
import path from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { ZipFile } from "yazl";
import type { Config } from "../config";
import { withConnection } from "../database/connect";
import { checkApplied, type Migration, readApplied } from "../database/migrate";
import { codeOf, Refusal } from "../errors";
import {
  copyStatement,
  FORMAT,
  hashing,
  JOBS,
  MANIFEST,
  type Manifest,
  objectsMadeBy,
  type TableCopy,
} from "./manifest";

const JOBS_AT_ONCE = 1000;

export interface Source {
  databaseUrl: string;
  config: Config;
  migrations: Migration[];
  now: Date;
}

/** Text is the form that every version of PostgreSQL reads, but it doubles the size of files' bytes. */
async function describeTables(client: pg.Client, names: string[]): Promise<TableCopy[]> {
  const { rows } = await client.query<TableCopy>(
    `SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns, relname = 'chunk' AS binary
     FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
     WHERE relnamespace = current_schema()::regnamespace AND relkind = 'r' AND relname = ANY($1)
       AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     GROUP BY relname ORDER BY relname`,
    [names],
  );
  return rows;
}

async function* tableRows(client: pg.Client, table: TableCopy): AsyncGenerator<Buffer> {
  const copy = client.query(copyTo(copyStatement(table, "TO STDOUT")));
  yield* hashing(copy, (sha256) => (table.sha256 = sha256));
  table.rows = copy.rowCount;
}

/** Work that was promised and not yet done, oldest first. */
async function* jobLines(client: pg.Client): AsyncGenerator<Buffer> {
  await client.query(
    `DECLARE waiting CURSOR FOR
     SELECT json_build_object('identifier', j.task_identifier, 'payload', p.payload, 'queue_name', j.queue_name,
       'run_at', j.run_at, 'max_attempts', j.max_attempts, 'job_key', j.key, 'priority', j.priority)::text AS line
     FROM graphile_worker.jobs j JOIN graphile_worker._private_jobs p USING (id)
     WHERE j.attempts < j.max_attempts OR j.locked_at IS NOT NULL ORDER BY j.id`,
  );
  for (;;) {
    const { rows } = await client.query<{ line: string }>(`FETCH ${JOBS_AT_ONCE} FROM waiting`);
    if (rows.length === 0) return;
    yield Buffer.from(rows.map(({ line }) => `${line.replaceAll("\n", " ")}\n`).join(""));
  }
}

function readFolder({ dataDir, configFile }: Config): Pick<Manifest, "secrets" | "config"> {
  const folder = path.join(dataDir, "secrets");
  const names = (fs.existsSync(folder) ? fs.readdirSync(folder) : []).filter(
    (name) => /^[\w-]+$/.test(name) && name !== "database",
  );
  return {
    secrets: Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")])),
    config: fs.existsSync(configFile) ? fs.readFileSync(configFile, "utf8") : null,
  };
}

/** Everything is read in one snapshot, so the hub may go on working. */
async function writeZip(client: pg.Client, source: Source, output: fs.WriteStream): Promise<Manifest> {
  await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
  const migrations = await readApplied(client);
  if (migrations.length === 0)
    throw new Refusal("not_found", "Postroom has never run on this database, so there is nothing to back up.");
  checkApplied(migrations, source.migrations);
  const tables = await describeTables(client, objectsMadeBy(source.migrations, "TABLE"));
  const { rows: sequences } = await client.query<Manifest["sequences"][number]>(
    `SELECT sequencename AS name, last_value::text AS last FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL AND (sequencename = ANY($2) OR sequencename IN (
       SELECT objid::regclass::text FROM pg_depend WHERE refobjid::regclass::text = ANY($1)))`,
    [tables.flatMap(({ name }) => [name, `"${name}"`]), objectsMadeBy(source.migrations, "SEQUENCE")],
  );
  const madeAt = source.now.toISOString();
  const manifest: Manifest = {
    format: FORMAT,
    madeAt,
    migrations,
    tables,
    sequences,
    jobs: { sha256: "" },
    ...readFolder(source.config),
  };

  const zip = new ZipFile();
  const zipped = zip.outputStream as Readable;
  // Each member is read only when the one before it has been written, which the one connection needs.
  const add = (name: string, read: () => AsyncIterable<Buffer> | Buffer[], compressionLevel = 1): void =>
    zip.addReadStreamLazy(name, { mtime: source.now, mode: 0o100600, compressionLevel }, (give) =>
      give(
        null,
        Readable.from(read(), { objectMode: false }).on("error", (error) => zipped.destroy(error)),
      ),
    );
  for (const table of tables) add(`tables/${table.name}`, () => tableRows(client, table), table.binary ? 0 : 1);
  add(JOBS, () => hashing(jobLines(client), (sha256) => (manifest.jobs = { sha256 })));
  add(MANIFEST, () => [Buffer.from(JSON.stringify(manifest, null, 2))]);
  zip.end();
  await pipeline(zipped, output);
  return manifest;
}

/** The file appears only once it is whole, and never over another. */
export async function writeBackup(source: Source, file: string): Promise<Manifest> {
  if (fs.existsSync(file)) throw new Refusal("conflict", `${file} exists already. Give another name.`);
  const draft = `${file}.${process.pid}.part`;
  try {
    const output = fs.createWriteStream("", { fd: fs.openSync(draft, "wx", 0o600), flush: true });
    const manifest = await withConnection(source.databaseUrl, (client) => writeZip(client, source, output));
    fs.renameSync(draft, file);
    return manifest;
  } catch (error) {
    const cause = { ENOENT: "its folder does not exist", EACCES: "this user may not", ENOSPC: "the disk is full" }[
      codeOf(error) ?? ""
    ];
    throw cause ? new Refusal("unavailable", `${file} cannot be written: ${cause}.`) : error;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
