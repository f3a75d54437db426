import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { keptSecret } from "../data-folder";
import { messageOf, Refusal } from "../errors";
import { withConnection } from "./connect";
import { KeptConnection } from "./kept-connection";
import { createCluster, findServer, launchServer, stopServer } from "./postgres-process";
import { preparePrograms, type Programs } from "./postgres-programs";

const LAUNCHES = 10;
/** PostgreSQL makes its write-ahead log in files of this size. */
const LOG_SEGMENT = 16 * 1024 * 1024;
const IN_USE = "hashtextextended('embedded database in use', 0)";

export interface EmbeddedDatabase {
  url: string;
  /** Stops the server, unless another Postroom process is using it. */
  release(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const server = net.createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as net.AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function checkVersion(programs: Programs, cluster: string): void {
  const version = fs.readFileSync(path.join(cluster, "PG_VERSION"), "utf8").trim();
  if (version === programs.majorVersion) return;
  throw new Refusal(
    "conflict",
    `The data in ${cluster} is from PostgreSQL ${version}, but this Postroom embeds ${programs.majorVersion}. ` +
      "Back it up with the earlier Postroom, and restore that into a new data folder with this one.",
  );
}

const logOf = (cluster: string): string => path.join(cluster, "../server.log");

/** The server's log cannot be written on a full disk, so the disk is looked at first. */
function startFailure(cluster: string): Refusal {
  const { bavail, bsize } = fs.statfsSync(cluster);
  const [cause, remedy] =
    bavail * bsize < LOG_SEGMENT
      ? ["its disk is full", `make room for ${cluster}`]
      : [
          fs
            .readFileSync(logOf(cluster), "utf8")
            .match(/(?<=FATAL: {2}).*/g)
            ?.at(-1),
          `see ${logOf(cluster)}`,
        ];
  return new Refusal(
    "unavailable",
    `The embedded database did not start (${cause ?? "it gave no reason"}): ${remedy}.`,
  );
}

/** Returns the port of a server that is ready, be it ours, another process's, or one that a killed process left. */
async function ensureRunning(programs: Programs, cluster: string, port?: number, most = LAUNCHES): Promise<number> {
  let launches = 0;
  let ours = false;
  for (;;) {
    const server = findServer(cluster);
    if (server?.status === "ready") return server.port;
    if (!server && !ours) {
      if (launches === most) break;
      // A killed server's children hold its memory for a moment, and a new one exits until they have gone.
      if (launches++ > 0) await sleep(500);
      ours = true;
      void launchServer(programs, cluster, port ?? (await freePort()), logOf(cluster)).then(() => (ours = false));
    }
    await sleep(25);
  }
  throw startFailure(cluster);
}

/** Starts the data folder's own PostgreSQL, or joins it if it runs, and starts it again whenever it dies. */
export async function useEmbeddedDatabase(dataDir: string, log: Logger): Promise<EmbeddedDatabase> {
  const folder = path.join(fs.realpathSync(dataDir), "postgres");
  fs.mkdirSync(folder, { recursive: true, mode: 0o711 });
  const cluster = path.join(folder, "cluster");
  const password = keptSecret(dataDir, "database");
  const programs = preparePrograms(folder);
  if (!fs.existsSync(cluster)) createCluster(programs, cluster, password);
  checkVersion(programs, cluster);
  if (!findServer(cluster)) programs.handOver(cluster);

  const port = await ensureRunning(programs, cluster);
  const url = `postgresql://postroom:${password}@127.0.0.1:${port}/postgres`;
  await withConnection(url, (client) => client.query("SELECT 1")).catch((error: unknown) => {
    throw new Refusal("unavailable", `The embedded database in ${folder} refused Postroom (${messageOf(error)}).`);
  });

  const presence = new KeptConnection(url, {
    onConnect: async (client) => void (await client.query(`SELECT pg_advisory_lock_shared(${IN_USE})`)),
    onLoss: async () => {
      log.warn("The embedded database stopped; starting it again");
      // The kept connection goes on trying, so two launches are enough before the operator is told.
      await ensureRunning(programs, cluster, port, 2).catch((error: unknown) => log.error(messageOf(error)));
    },
  });
  await presence.ready;

  return {
    url,
    async release() {
      await presence.close();
      const othersRemain = await withConnection(url, async (client) => {
        const { rows } = await client.query<{ alone: boolean }>(`SELECT pg_try_advisory_lock(${IN_USE}) AS alone`);
        return !rows[0]?.alone;
      }).catch(() => false);
      if (!othersRemain) await stopServer(cluster);
    },
  };
}
