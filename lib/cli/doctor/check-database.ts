import fs from "node:fs";
import path from "node:path";
import type pg from "pg";
import type { Hub } from "@/lib/platform/context";
import { checkApplied, readApplied, readMigrations } from "@/lib/platform/database/migrate";
import { checkVaultKey } from "@/lib/platform/vault";
import { counted, formatSize } from "@/lib/platform/words";
import { MIGRATIONS } from "../installation";
import { type Verdict, verdictsOn } from "./verdict";

const OLDEST_VERSION = 15;
/** A process's pool, and the connections that hold its locks. */
const CONNECTIONS_A_PROCESS = 24;

interface Server {
  version: number;
  encoding: string;
  durable: boolean;
  standby: boolean;
  mayCreate: boolean;
  connections: number;
  size: string;
  now: Date;
}

export interface DatabaseReport {
  verdicts: Verdict[];
  /** Whether its tables are those of this release, and so can be read. */
  current: boolean;
}

export async function checkDatabase(client: pg.Client, now: Date): Promise<DatabaseReport> {
  const { ok, warning, fault } = verdictsOn("Database");
  const { rows } = await client.query<Server>(
    `SELECT current_setting('server_version_num')::int / 10000 AS version, current_setting('server_encoding') AS encoding,
       current_setting('fsync') = 'on' AND current_setting('synchronous_commit') <> 'off' AS durable,
       pg_is_in_recovery() AS standby, current_setting('max_connections')::int AS connections,
       has_database_privilege(current_database(), 'CREATE') AND has_schema_privilege(current_schema(), 'CREATE') AS "mayCreate",
       pg_database_size(current_database()) AS size, now()`,
  );
  const server = rows[0]!;
  const pending = checkApplied(await readApplied(client), readMigrations(MIGRATIONS));
  const drift = Math.round(Math.abs(server.now.getTime() - now.getTime()) / 1000);
  const state =
    pending.length === 0 ? "It is up to date." : `The next start will apply ${counted(pending.length, "migration")}.`;
  const verdicts = [
    ok(`PostgreSQL ${server.version} answers, and holds ${formatSize(Number(server.size))}. ${state}`),
    server.version < OLDEST_VERSION && fault(`Postroom needs PostgreSQL ${OLDEST_VERSION} or later.`),
    server.encoding !== "UTF8" && fault(`Its encoding is ${server.encoding}. Create it again with ENCODING 'UTF8'.`),
    !server.durable &&
      fault("fsync or synchronous_commit is off, so a crash can lose files that senders were told had arrived."),
    server.standby && fault("It is a read-only standby. Point DATABASE_URL at the primary."),
    pending.length > 0 &&
      !server.mayCreate &&
      fault("Its user may not create tables and schemas. Make it the database's owner."),
    server.connections < CONNECTIONS_A_PROCESS * 2 &&
      warning(`max_connections is ${server.connections}, and each Postroom process may use ${CONNECTIONS_A_PROCESS}.`),
    drift > 30 &&
      warning(`Its clock and this machine's are ${drift} seconds apart, which shifts schedules and retries.`),
  ].filter((verdict) => verdict !== false);
  return { verdicts, current: pending.length === 0 };
}

export async function checkKey(hub: Hub): Promise<Verdict[]> {
  const { ok, warning } = verdictsOn("Key");
  const file = path.join(hub.config.dataDir, "secrets/vault");
  if (!fs.existsSync(file)) return [warning(`There is no ${file}. If other processes use this database, copy theirs.`)];
  await checkVaultKey(hub);
  return [ok("The data folder's key opens the database's secrets.")];
}

export async function checkJobs(client: pg.Client): Promise<Verdict[]> {
  const { ok, warning } = verdictsOn("Jobs");
  const { rows } = await client.query<{ task: string; count: number; failing: boolean; error: string | null }>(
    `SELECT task_identifier AS task, count(*)::int, attempts > 1 AS failing, min(last_error) AS error
     FROM graphile_worker.jobs WHERE locked_at IS NULL AND (attempts > 1 OR run_at < now() - interval '10 minutes')
     GROUP BY 1, 3 ORDER BY 2 DESC`,
  );
  const late = rows.filter(({ failing }) => !failing).reduce((sum, { count }) => sum + count, 0);
  const verdicts = rows
    .filter(({ failing }) => failing)
    .map(({ task, count, error }) =>
      warning(`${counted(count, `${task} job`)} failed more than once: ${error?.trim().split("\n")[0]}`),
    );
  if (late > 0)
    verdicts.push(
      warning(`${counted(late, "job")} waited over ten minutes. Is a process with the worker role running?`),
    );
  return verdicts.length > 0 ? verdicts : [ok("None is late or failing.")];
}
