import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { inject, onTestFinished } from "vitest";
import { readConfig } from "../config";
import { asVisitor } from "../context";
import { withConnection } from "../database/connect";
import { createLog } from "../log";
import { openHub } from "../open-hub";
import { ManualClock } from "../time";

/** A database for this test alone. `template0` gives an empty one. */
export async function testDatabase(template = "migrated") {
  const serverUrl = inject("serverUrl");
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await withConnection(serverUrl, (client) => client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`));
  onTestFinished(async () => {
    await withConnection(serverUrl, (client) => client.query(`DROP DATABASE ${name} WITH (FORCE)`));
  });
  return serverUrl.replace(/postgres$/, name);
}

/** Settings with a data folder for this test alone, and any free port for each listener. */
export function testConfig(variables = {}) {
  const dataDir = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-test-"));
  onTestFinished(() => fs.rmSync(dataDir, { recursive: true, force: true }));
  const ports = ["FTP", "FTPS", "SFTP", "TERMINAL"].map((name) => [`POSTROOM_${name}_PORT`, "0"]);
  return readConfig({ POSTROOM_DATA_DIR: dataDir, PORT: "0", ...Object.fromEntries(ports), ...variables });
}

/** A hub on its own database, with a clock that stands still and a context for each role. */
export async function testHub(variables = {}) {
  const databaseUrl = await testDatabase();
  const clock = new ManualClock(new Date("2026-03-02T09:00:00Z"));
  const hub = openHub({ databaseUrl, config: testConfig(variables), log: createLog("silent"), clock });
  onTestFinished(() => hub.close());
  const as = (role) => ({ ...hub, actor: { kind: "token", name: `${role}@example.com`, role, address: "127.0.0.1" } });
  return {
    hub,
    db: hub.db,
    databaseUrl,
    clock,
    admin: as("admin"),
    desk: as("desk"),
    auditor: as("auditor"),
    visitor: asVisitor(hub, "127.0.0.1"),
  };
}

/** Runs the promises together, and sorts them into values and errors. */
export async function race(promises) {
  const results = await Promise.allSettled(promises);
  return {
    won: results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : [])),
    lost: results.flatMap((result) => (result.status === "rejected" ? [result.reason] : [])),
  };
}
