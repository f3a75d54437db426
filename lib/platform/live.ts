import type pg from "pg";
import type { Logger } from "pino";
import { KeptConnection } from "./database/kept-connection";

const CHANNEL = "postroom_changed";
const GATHER_MS = 100;

/**
 * Tells every process, and so every open page, that something changed.
 * NOTIFY inside a transaction would make all commits queue on one lock, so it follows the commit, gathered.
 * A notice lost in a crash costs nothing: listeners are also called whenever the connection comes back.
 */
export class Live {
  private readonly listeners = new Set<() => void>();
  private connection?: KeptConnection;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly pool: pg.Pool,
    private readonly databaseUrl: string,
    private readonly log: Logger,
  ) {}

  announce(): void {
    this.timer ??= setTimeout(() => void this.notify(), GATHER_MS);
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    this.connection ??= new KeptConnection(this.databaseUrl, {
      onConnect: async (client) => {
        client.on("notification", () => this.tell());
        await client.query(`LISTEN ${CHANNEL}`);
        this.tell();
      },
    });
    return () => this.listeners.delete(listener);
  }

  async close(): Promise<void> {
    if (this.timer) await this.notify();
    await this.connection?.close();
  }

  private tell(): void {
    for (const listener of this.listeners) listener();
  }

  private async notify(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    await this.pool.query(`NOTIFY ${CHANNEL}`).catch((err: unknown) => this.log.debug({ err }, "A notice was lost"));
  }
}
