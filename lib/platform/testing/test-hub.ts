import { randomUUID } from "node:crypto";
import { inject, onTestFinished } from "vitest";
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

/** A hub on its own database, with a clock that stands still and a context for each role. */
export async function testHub() {
  const databaseUrl = await testDatabase();
  const clock = new ManualClock(new Date("2026-03-02T09:00:00Z"));
  const hub = openHub({ databaseUrl, log: createLog("silent"), clock });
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
