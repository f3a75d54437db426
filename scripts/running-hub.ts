import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** The built `postroom` command on a scratch data folder and a free port, for tests, conformance and benchmarks. */
export class RunningHub {
  readonly dataDir = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-run-"));
  /** Empty without the web role. A restart keeps its port. */
  url = "";
  /** All that the server has printed since it was last started. */
  output = "";
  server?: ChildProcess;

  constructor(
    private readonly settings: Record<string, string> = {},
    private readonly command = path.resolve("dist/cli.js"),
  ) {}

  private launch(args: string[], settings: Record<string, string> = {}): ChildProcess {
    // None of the caller's own settings may point a scratch hub at real data.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(POSTROOM_|DATABASE_URL|NEXTAUTH_|FORCE_COLOR|npm_)/.test(name),
    );
    const env = {
      ...Object.fromEntries(inherited),
      POSTROOM_DATA_DIR: this.dataDir,
      PORT: "0",
      POSTROOM_FTP_PORT: "0",
      POSTROOM_FTPS_PORT: "0",
      POSTROOM_SFTP_PORT: "0",
      POSTROOM_TERMINAL_PORT: "0",
      ...this.settings,
      ...settings,
    };
    return spawn(process.execPath, [this.command, ...args], {
      cwd: os.tmpdir(),
      env: env as unknown as NodeJS.ProcessEnv,
    });
  }

  async start(args: string[] = []): Promise<this> {
    const server = (this.server = this.launch(["serve", ...args], this.url ? { PORT: new URL(this.url).port } : {}));
    this.output = "";
    this.url = await new Promise((resolve, reject) => {
      const listen = (data: Buffer): void => {
        const ready = /running (?:at (\S+)|as .*)\n/.exec((this.output += String(data)));
        if (ready) resolve(ready[1] ?? "");
      };
      server.stdout!.on("data", listen);
      server.stderr!.on("data", listen);
      server.once("close", () => reject(new Error(`Postroom did not start:\n${this.output}`)));
    });
    return this;
  }

  /** The port of a listener, by the name that the server printed: FTP, FTPS, SFTP or Terminal. */
  portOf(listener: string): number {
    const port = new RegExp(`^${listener} listens on \\S+ port (\\d+)`, "m").exec(this.output)?.[1];
    if (!port) throw new Error(`${listener} is not listening:\n${this.output}`);
    return Number(port);
  }

  /** Of its embedded database, while that runs. */
  get databaseUrl(): string {
    const read = (file: string): string => fs.readFileSync(path.join(this.dataDir, file), "utf8");
    const port = read("postgres/cluster/postmaster.pid").split("\n")[3];
    return `postgresql://postroom:${read("secrets/database")}@127.0.0.1:${port}/postgres`;
  }

  /** Runs another `postroom` command on the same installation, to its end. */
  async run(args: string[], { input = "", settings = {} } = {}): Promise<Finished> {
    const child = this.launch(args, settings);
    const finished = { stdout: "", stderr: "" };
    child.stdout!.on("data", (data) => (finished.stdout += String(data)));
    child.stderr!.on("data", (data) => (finished.stderr += String(data)));
    child.stdin!.end(input);
    const [status] = (await once(child, "close")) as [number | null];
    return { status, ...finished };
  }

  async addToken(role: string): Promise<string> {
    const { stdout, stderr, status } = await this.run(["token", "add", role, "--role", role]);
    if (status !== 0) throw new Error(stderr);
    return stdout.trim();
  }

  /** A `fetch` for paths under /api/v1, with a new token of that role. */
  async client(role: string): Promise<(route: string, init?: RequestInit) => Promise<Response>> {
    const authorization = `Bearer ${await this.addToken(role)}`;
    return (route, init) =>
      fetch(`${this.url}/api/v1${route}`, { ...init, headers: { authorization, ...init?.headers } });
  }

  /** Returns its exit status. */
  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<number | null> {
    const { server } = this;
    if (server && server.exitCode === null && server.signalCode === null) {
      server.kill(signal);
      await once(server, "close");
    }
    return server?.exitCode ?? null;
  }

  async remove(): Promise<void> {
    await this.stop();
    fs.rmSync(this.dataDir, { recursive: true, force: true });
  }
}
