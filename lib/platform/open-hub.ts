import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { Logger } from "pino";
import type { Config } from "./config";
import type { Hub } from "./context";
import { connectionOptions } from "./database/connect";
import { PrismaClient } from "./generated/client";
import { Live } from "./live";
import { type Clock, systemClock } from "./time";

const POOL_SIZE = 16;

export interface OpenHub extends Hub {
  close(): Promise<void>;
}

/** Prisma loads relations in parallel even on a transaction's one connection, which `pg` deprecates. */
function queueQueries(client: pg.PoolClient): void {
  const query = client.query.bind(client) as (...args: unknown[]) => Promise<unknown>;
  let last: Promise<unknown> = Promise.resolve();
  client.query = ((...args: unknown[]) => {
    if (typeof args.at(-1) === "function") return query(...args);
    const run = (): Promise<unknown> => query(...args);
    return (last = last.then(run, run));
  }) as never;
}

export function openHub(options: { databaseUrl: string; config: Config; log: Logger; clock?: Clock }): OpenHub {
  const { databaseUrl, config, log, clock = systemClock } = options;
  const pool = new pg.Pool({ ...connectionOptions(databaseUrl), max: POOL_SIZE, connectionTimeoutMillis: 30_000 });
  // A lost connection fails the query that uses it. Without listeners it would end the process too.
  const noteLoss = (error: Error): void => log.debug({ err: error }, "A database connection was lost");
  pool.on("error", noteLoss);
  pool.on("connect", (client) => queueQueries(client.on("error", noteLoss)));

  const db = new PrismaClient({ adapter: new PrismaPg(pool) });
  const live = new Live(pool, databaseUrl, log);
  return {
    db,
    pool,
    clock,
    log,
    live,
    config,
    async close() {
      await live.close();
      await db.$disconnect();
      await pool.end();
    },
  };
}
