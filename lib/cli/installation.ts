import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Logger } from "pino";
import type { Config } from "@/lib/platform/config";
import type { Hub } from "@/lib/platform/context";
import { prepareDataFolder } from "@/lib/platform/data-folder";
import { checkReachable } from "@/lib/platform/database/connect";
import { type EmbeddedDatabase, useEmbeddedDatabase } from "@/lib/platform/database/embedded";
import { migrate } from "@/lib/platform/database/migrate";
import { openHub } from "@/lib/platform/open-hub";

/** This code runs from dist/, one folder below the package's root. */
export const PACKAGE_ROOT = fileURLToPath(new URL("..", import.meta.url));

export const MIGRATIONS = path.join(PACKAGE_ROOT, "prisma/migrations");

export interface Installation {
  hub: Hub;
  databaseUrl: string;
  close(): Promise<void>;
}

/** Leaves it as it is. */
export async function reachDatabase({ databaseUrl, dataDir }: Config, log: Logger): Promise<EmbeddedDatabase> {
  if (!databaseUrl) {
    prepareDataFolder(dataDir);
    return useEmbeddedDatabase(dataDir, log);
  }
  await checkReachable(databaseUrl);
  return { url: databaseUrl, release: () => Promise.resolve() };
}

/** Reaches or starts the database and brings it up to date. Other processes may be using it already. */
export async function openInstallation(config: Config, log: Logger): Promise<Installation> {
  const database = await reachDatabase(config, log);
  try {
    await migrate(database.url, MIGRATIONS);
  } catch (error) {
    await database.release();
    throw error;
  }
  const hub = openHub({ databaseUrl: database.url, config, log });
  return {
    hub,
    databaseUrl: database.url,
    async close() {
      await hub.close();
      await database.release();
    },
  };
}
