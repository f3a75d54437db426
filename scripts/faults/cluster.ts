import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import pg from "pg";
import { keptSecret, prepareDataFolder } from "@/lib/platform/data-folder";
import { type EmbeddedDatabase, useEmbeddedDatabase } from "@/lib/platform/database/embedded";
import { findServer, stopServer } from "@/lib/platform/database/postgres-process";
import { createLog } from "@/lib/platform/log";
import { RunningHub } from "../running-hub";
import { HOST } from "./relay";
import { SmallDisk } from "./small-disk";
import { until } from "./until";

/** The roles of each process. Only `single` embeds its database. */
export const LAYOUTS = {
  single: ["web,worker,listeners"],
  split: ["web", "worker", "listeners"],
  double: ["web", "web", "worker", "worker", "listeners", "listeners"],
};

export type Layout = keyof typeof LAYOUTS;

export interface Member {
  roles: string;
  hub: RunningHub;
  up: boolean;
}

/** A scratch installation: its processes and its PostgreSQL. */
export class Cluster {
  /** Each process that ended without being killed, with its last words. */
  readonly crashes: string[] = [];
  disk?: SmallDisk;
  private readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "postroom-faults-")));
  private readonly data = path.join(this.folder, "postgres/cluster");
  private members: Member[] = [];
  private external?: EmbeddedDatabase;
  private pool?: pg.Pool;

  /** Before the start. */
  useSmallDisk(): void {
    this.disk = new SmallDisk(this.folder);
  }

  async start(layout: Layout, more: Record<string, string> = {}): Promise<void> {
    fs.chmodSync(this.folder, 0o711);
    prepareDataFolder(this.folder);
    // The harness then starts PostgreSQL again after a kill, as its machine's service manager would.
    if (layout !== "single") this.external = await useEmbeddedDatabase(this.folder, createLog("silent"));
    const settings = { POSTROOM_DATA_DIR: this.folder, DATABASE_URL: this.external?.url ?? "", ...more };
    this.members = LAYOUTS[layout].map((roles) => ({ roles, hub: new RunningHub(settings), up: false }));
    await Promise.all(this.members.map((member) => this.launch(member)));
    const password = keptSecret(this.folder, "database");
    const connectionString = `postgresql://postroom:${password}@${HOST}:${findServer(this.data)!.port}/postgres`;
    // One connection, which is the one that `dropDatabaseConnections` spares.
    this.pool = new pg.Pool({ connectionString, max: 1 }).on("error", () => undefined);
  }

  having(role: string): Member[] {
    return this.members.filter(({ roles }) => roles.includes(role));
  }

  /** The ports on which "HTTP", or a listener, is answered now. */
  ports(service: string): number[] {
    const up = this.having(service === "HTTP" ? "web" : "listeners").filter((member) => member.up);
    return up.map(({ hub }) => (service === "HTTP" ? Number(new URL(hub.url).port) : hub.portOf(service)));
  }

  async sql<Row extends object>(text: string, values?: unknown[]): Promise<Row[]> {
    return (await this.pool!.query<Row>(text, values)).rows;
  }

  async kill(member: Member): Promise<void> {
    member.up = false;
    await member.hub.stop("SIGKILL");
    await this.launch(member);
  }

  /** Killing a backend makes PostgreSQL end all the others at once, so the kill is a crash in mid-write. */
  async killDatabase(): Promise<void> {
    const { pid } = findServer(this.data)!;
    const [writer] = await this.sql<{ pid: number }>(
      "SELECT pid FROM pg_stat_activity WHERE backend_type = 'walwriter'",
    );
    if (writer) process.kill(writer.pid, "SIGKILL");
    process.kill(pid, "SIGKILL");
    const isBack = (): unknown => (findServer(this.data)?.pid ?? pid) !== pid && this.sql("SELECT 1");
    if (!(await until(isBack))) throw new Error("PostgreSQL did not come back.");
  }

  async dropDatabaseConnections(): Promise<void> {
    await this.sql(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()`);
  }

  /** Starts whatever has crashed, so that the run can go on. */
  async revive(): Promise<void> {
    await Promise.all(this.members.filter(({ up }) => !up).map((member) => this.launch(member)));
  }

  async remove(): Promise<void> {
    for (const member of this.members) member.up = false;
    await Promise.all(this.members.map(({ hub }) => hub.stop("SIGKILL").then(() => hub.remove())));
    await this.external?.release();
    await stopServer(this.data);
    this.disk?.remove();
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private async launch(member: Member): Promise<void> {
    const { hub, roles } = member;
    // Another program may have taken the old port.
    hub.url = "";
    await hub.start(["--role", roles]);
    member.up = true;
    void once(hub.server!, "close").then(() => {
      if (member.up) this.crashes.push(`The ${roles} process ended by itself:\n${hub.output.slice(-1200)}`);
      member.up = false;
    });
  }
}
