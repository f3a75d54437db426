import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { connect } from "./connect";

const RETRY_MS = 500;

interface Hooks {
  /** Sets up each new connection: what a session listens to or locks ends with it. */
  onConnect?: (client: pg.Client) => Promise<void>;
  /** Runs after a loss, before each new try. */
  onLoss?: () => Promise<void>;
}

/** One connection that comes back by itself. */
export class KeptConnection {
  /** Settles when it has first connected and been set up. */
  readonly ready: Promise<void>;
  private readonly stop = new AbortController();
  private readonly running: Promise<void>;
  private client?: pg.Client;

  constructor(databaseUrl: string, hooks: Hooks) {
    let onReady = (): void => undefined;
    this.ready = new Promise((resolve) => (onReady = resolve));
    this.running = this.run(databaseUrl, hooks, onReady);
  }

  async close(): Promise<void> {
    this.stop.abort();
    await this.client?.end();
    await this.running;
  }

  private async run(databaseUrl: string, hooks: Hooks, onReady: () => void): Promise<void> {
    const { signal } = this.stop;
    for (let lost = false; !signal.aborted; lost = true) {
      try {
        if (lost) await sleep(RETRY_MS, undefined, { signal }).then(hooks.onLoss);
        const client = (this.client = await connect(databaseUrl));
        const ended = new Promise((resolve) => client.once("end", resolve));
        await hooks.onConnect?.(client);
        onReady();
        if (!signal.aborted) await ended;
      } catch {
        // The database is away. Whoever runs a query meanwhile gets the error; this only waits for its return.
      }
      await this.client?.end();
    }
  }
}
