import fs from "node:fs";
import path from "node:path";
import { record } from "@/lib/platform/audit/record";
import type { Manifest } from "@/lib/platform/backup/manifest";
import { restoreBackup } from "@/lib/platform/backup/restore-backup";
import { type Source, writeBackup } from "@/lib/platform/backup/write-backup";
import { readConfig } from "@/lib/platform/config";
import { readMigrations } from "@/lib/platform/database/migrate";
import { transact } from "@/lib/platform/database/transact";
import { Refusal } from "@/lib/platform/errors";
import { createLog } from "@/lib/platform/log";
import { openHub } from "@/lib/platform/open-hub";
import { systemClock } from "@/lib/platform/time";
import { counted, formatSize } from "@/lib/platform/words";
import { OPERATOR } from "./as-operator";
import { MIGRATIONS, reachDatabase } from "./installation";

/** The database is not migrated first, so a new release can back up what the old one left. */
async function withDatabase(action: string, act: (source: Source) => Promise<string>): Promise<void> {
  const config = readConfig(process.env);
  const log = createLog(config.logLevel);
  const { url: databaseUrl, release } = await reachDatabase(config, log);
  const hub = openHub({ databaseUrl, config, log });
  try {
    const summary = await act({ databaseUrl, config, migrations: readMigrations(MIGRATIONS), now: systemClock.now() });

    await transact({ ...hub, actor: OPERATOR }, (work) => record(work, { action, subject: "settings", summary }));
    console.log(`${summary}.`);
  } finally {
    await hub.close();
    await release();
  }
}

function contents({ tables }: Manifest): string {
  const rowsOf = (table: string): number => tables.find(({ name }) => name === table)?.rows ?? 0;
  return `${counted(rowsOf("partner"), "partner")}, ${counted(rowsOf("file"), "file")} and ${counted(rowsOf("event"), "event")}`;
}

export async function runBackup(given?: string): Promise<void> {
  const { databaseUrl, dataDir } = readConfig(process.env);
  if (!fs.existsSync(path.join(dataDir, databaseUrl ? "secrets" : "postgres/cluster"))) {
    throw new Refusal(
      "not_found",
      `${dataDir} is not a data folder that Postroom has run on. Set POSTROOM_DATA_DIR as for serve.`,
    );
  }
  await withDatabase("settings.backed-up", async (source) => {
    const name = `postroom-${source.now.toISOString().slice(0, 19).replaceAll(":", "")}.zip`;
    const isFolder = given === undefined || fs.statSync(given, { throwIfNoEntry: false })?.isDirectory();
    const file = isFolder ? path.resolve(given ?? "", name) : path.resolve(given);
    const manifest = await writeBackup(source, file);
    return `Backed up ${contents(manifest)} to ${file} (${formatSize(fs.statSync(file).size)})`;
  });
  console.log("It holds the installation's keys, so keep it as safe as the data folder.");
}

export async function runRestore(file: string, options: { replace?: boolean }): Promise<void> {
  await withDatabase("settings.restored", async (target) => {
    const manifest = await restoreBackup(target, file, options);
    return `Restored ${contents(manifest)} from the backup of ${manifest.madeAt}`;
  });
  console.log("Restart any Postroom process that is running, so that it takes up the backup's keys.");
}
