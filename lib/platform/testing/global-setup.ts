import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { prepareDataFolder } from "../data-folder";
import { withConnection } from "../database/connect";
import { useEmbeddedDatabase } from "../database/embedded";
import { migrate } from "../database/migrate";
import { createLog } from "../log";
import { readPristine } from "./reset-database";

/** One real PostgreSQL for the run, with a migrated template that each test copies. */
export default async function setup(project) {
  const dataDir = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-test-"));
  prepareDataFolder(dataDir);
  const database = await useEmbeddedDatabase(dataDir, createLog("warn"));
  await withConnection(database.url, async (client) => {
    await client.query("CREATE DATABASE migrated");
    for (const setting of ["fsync", "full_page_writes", "autovacuum"])
      await client.query(`ALTER SYSTEM SET ${setting} = off`);
    await client.query("SELECT pg_reload_conf()");
  });
  const template = database.url.replace(/postgres$/, "migrated");
  await migrate(template, "prisma/migrations");
  project.provide("pristine", await withConnection(template, readPristine));
  project.provide("serverUrl", database.url);
  return async () => {
    await database.release();
    fs.rmSync(dataDir, { recursive: true });
  };
}
