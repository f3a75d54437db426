import fs from "node:fs";
import path from "node:path";

import { listListeners } from "@/lib/listeners/operator/listeners";
import { type Config, readConfig } from "@/lib/platform/config";
import { asSystem } from "@/lib/platform/context";
import { withConnection } from "@/lib/platform/database/connect";
import { messageOf } from "@/lib/platform/errors";
import { createLog } from "@/lib/platform/log";
import { openHub } from "@/lib/platform/open-hub";
import { counted } from "@/lib/platform/words";
import { reachDatabase } from "../installation";
import { checkDatabase, checkJobs, checkKey } from "./check-database";
import { checkDataFolder, checkDisk, checkServerConfig, checkSettings } from "./check-machine";
import { checkPorts } from "./check-ports";
import { type Verdict, verdictsOn } from "./verdict";

/** What a check throws is its verdict, and the other checks go on. */
async function attempt(about: string, check: () => Verdict[] | Promise<Verdict[]>): Promise<Verdict[]> {
  try {
    return await check();
  } catch (error) {
    return [verdictsOn(about).fault(messageOf(error))];
  }
}

/** Adds the ports of the installation's running processes to `ownPorts`. Nothing is created or migrated. */
async function checkStored(config: Config, ownPorts: number[]): Promise<Verdict[]> {
  if (!config.databaseUrl && !fs.existsSync(path.join(config.dataDir, "postgres/cluster"))) {
    return [verdictsOn("Database").ok("An embedded one will be created at the first start.")];
  }
  const log = createLog("error");
  const { url: databaseUrl, release } = await reachDatabase(config, log);
  const hub = openHub({ databaseUrl, config, log });
  try {
    const { verdicts, current } = await withConnection(databaseUrl, (client) => checkDatabase(client, hub.clock.now()));
    if (!current) return verdicts;
    ownPorts.push(...(await listListeners(asSystem(hub))).flatMap(({ ports }) => ports));
    return [
      ...verdicts,
      ...(await attempt("Key", () => checkKey(hub))),
      ...(await withConnection(databaseUrl, checkJobs)),
    ];
  } finally {
    await hub.close();
    await release();
  }
}

async function examine(): Promise<Verdict[]> {
  const config = readConfig(process.env);
  const ownPorts: number[] = [];
  return [
    ...checkSettings(config),
    ...(await attempt("Config file", () => checkServerConfig(config))),
    ...(await attempt("Data folder", () => checkDataFolder(config))),
    ...(await attempt("Disk", () => checkDisk(config))),
    ...(await attempt("Database", () => checkStored(config, ownPorts))),
    ...(await checkPorts(config, ownPorts)),
  ];
}

/** Returns the exit status: 1 if anything is at fault. */
export async function runDoctor(): Promise<number> {
  const verdicts = await attempt("Settings", examine);
  for (const { level, about, text } of verdicts) console.log(`${level.padEnd(8)} ${about.padEnd(14)} ${text}`);
  const [faults, warnings] = ["fault", "warning"].map(
    (level) => verdicts.filter((each) => each.level === level).length,
  );
  console.log(`\n${counted(faults!, "fault")} and ${counted(warnings!, "warning")}.`);
  return faults === 0 ? 0 : 1;
}
