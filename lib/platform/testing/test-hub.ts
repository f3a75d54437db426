import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { inject, onTestFinished, vi } from "vitest";
import { readConfig } from "../config";
import { asVisitor } from "../context";
import { withConnection } from "../database/connect";
import { Live } from "../live";
import { createLog } from "../log";
import { openHub } from "../open-hub";
import { ManualClock } from "../time";
import { resetDatabase } from "./reset-database";

const SOON = { timeout: 60_000, interval: 5 };

const newName = () => `test_${randomUUID().replaceAll("-", "")}`;
const urlOf = (name) => inject("serverUrl").replace(/postgres$/, name);
const onServer = (sql) => withConnection(inject("serverUrl"), (client) => client.query(sql));

async function createDatabase(name, template) {
  await onServer(`CREATE DATABASE ${name} TEMPLATE ${template} STRATEGY FILE_COPY`);
  return urlOf(name);
}

const dropDatabase = (name) => onServer(`DROP DATABASE ${name} WITH (FORCE)`);

/** A database for this test alone. `template0` gives an empty one. */
export function testDatabase(template = "migrated") {
  const name = newName();
  onTestFinished(() => dropDatabase(name));
  return createDatabase(name, template);
}

/** A new Prisma client takes longer to warm up than most tests to run. So a later test gets it, with its database reset. */
const spareClients = [];

async function openOnSpareDatabase(config, clock) {
  const { name, opened } = spareClients.pop() ?? { name: newName() };
  const databaseUrl = opened ? urlOf(name) : await createDatabase(name, "migrated");
  const { db, pool, log } = opened ?? openHub({ databaseUrl, config, log: createLog("silent") });
  const live = new Live(pool, databaseUrl, log);
  onTestFinished(async () => {
    await live.close();
    await vi.waitUntil(() => pool.idleCount === pool.totalCount, SOON);
    if (!(await resetDatabase(pool, inject("pristine")))) {
      await dropDatabase(name);
      await vi.waitUntil(() => pool.totalCount === 0, SOON);
      await createDatabase(name, "migrated");
    }
    spareClients.push({ name, opened: { db, pool, log } });
  });
  return { databaseUrl, hub: { db, pool, log, live, config, clock } };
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
  const clock = new ManualClock(new Date("2026-03-02T09:00:00Z"));
  const { hub, databaseUrl } = await openOnSpareDatabase(testConfig(variables), clock);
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
