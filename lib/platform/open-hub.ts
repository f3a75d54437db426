import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { Logger } from "pino";
import type { Config } from "./config";
import type { Hub } from "./context";
import { connectionOptions } from "./database/connect";
import { sharePool, sharingConnections } from "./database/prepared";
import { PrismaClient } from "./generated/client";
import { Live } from "./live";
import { type Clock, systemClock } from "./time";

const POOL_SIZE = 16;

export interface OpenHub extends Hub {
  close(): Promise<void>;
}

export function openHub(options: { databaseUrl: string; config: Config; log: Logger; clock?: Clock }): OpenHub {
  const { databaseUrl, config, log, clock = systemClock } = options;
  // In a pipeline a transaction may have several statements on their way at once.
  const pool = new pg.Pool({
    ...connectionOptions(databaseUrl),
    max: POOL_SIZE,
    connectionTimeoutMillis: 30_000,
    pipeline: true,
  });
  // A lost connection fails the query that uses it. Without listeners it would end the process too.
  const noteLoss = (error: Error): void => log.debug({ err: error }, "A database connection was lost");
  pool.on("error", noteLoss);
  pool.on("connect", (client) => client.on("error", noteLoss));

  const db = new PrismaClient({ adapter: sharingConnections(new PrismaPg(pool)) });
  sharePool(db, pool);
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
