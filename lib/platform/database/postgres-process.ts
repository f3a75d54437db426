import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../errors";
import type { Programs } from "./postgres-programs";

const POLL_MS = 25;

export interface RunningServer {
  pid: number;
  port: number;
  status: string;
}

/** After a crash the number in postmaster.pid may belong to a dead process, or by now to a stranger. */
function isPostgres(pid: number): boolean {
  try {
    process.kill(pid, 0);
    if (process.platform === "win32") return true;
    const command =
      process.platform === "linux"
        ? fs.readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ")
        : spawnSync("ps", ["-p", String(pid), "-o", "command="], { encoding: "utf8" }).stdout;
    return /postgres -D /.test(command);
  } catch {
    return false;
  }
}

function readPidFile(cluster: string): string[] {
  try {
    return fs.readFileSync(path.join(cluster, "postmaster.pid"), "utf8").split("\n");
  } catch {
    return [];
  }
}

export function findServer(cluster: string): RunningServer | undefined {
  const [pid, folder, , port, , , , status] = readPidFile(cluster);
  // A copy of a running data folder holds the original's file.
  if (folder !== cluster || !isPostgres(Number(pid))) return undefined;
  return { pid: Number(pid), port: Number(port), status: status?.trim() ?? "" };
}

export function createCluster(programs: Programs, cluster: string, password: string): void {
  // Made aside and then renamed, so that a kill half-way leaves nothing that looks finished.
  const workshop = fs.mkdtempSync(`${cluster}-new-`);
  try {
    const [draft, passwordFile] = [path.join(workshop, "cluster"), path.join(workshop, "password")];
    fs.writeFileSync(passwordFile, password, { mode: 0o600 });
    programs.handOver(workshop);
    const locale = ["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
    const login = ["--username=postroom", "--auth=scram-sha-256", `--pwfile=${passwordFile}`];
    const result = spawnSync(...programs.command("initdb", ["-D", draft, ...locale, ...login]));
    if (result.status !== 0) {
      const cause = result.error?.message ?? String(result.stderr).trim().split("\n")[0];
      throw new Refusal("unavailable", `The embedded database could not be created in ${cluster} (${cause}).`);
    }
    if (!fs.existsSync(cluster)) fs.renameSync(draft, cluster);
  } finally {
    fs.rmSync(workshop, { recursive: true, force: true });
  }
}

/** Resolves when the server exits. It is detached, so that Ctrl-C reaches Postroom, which stops things in order. */
export function launchServer(programs: Programs, cluster: string, port: number, logFile: string): Promise<void> {
  if (readPidFile(cluster).length > 1 && !findServer(cluster)) fs.rmSync(path.join(cluster, "postmaster.pid"));
  const settings = {
    port,
    listen_addresses: "127.0.0.1",
    unix_socket_directories: "",
    shared_buffers: "256MB",
    max_wal_size: "2GB",
    log_checkpoints: "off",
    // The log would otherwise quote statements, and so partners' data.
    log_min_error_statement: "panic",
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  const [file, args, options] = programs.command("postgres", ["-D", cluster, ...flags]);
  const log = fs.openSync(logFile, "a", 0o600);
  const child = spawn(file, args, { ...options, detached: true, stdio: ["ignore", log, log] });
  fs.closeSync(log);
  child.unref();
  return new Promise((resolve) => child.once("exit", () => resolve()).once("error", () => resolve()));
}

export async function stopServer(cluster: string): Promise<void> {
  const server = findServer(cluster);
  if (!server) return;
  process.kill(server.pid, "SIGINT");
  while (isPostgres(server.pid)) await sleep(POLL_MS);
}
