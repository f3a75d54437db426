import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { order, testNetwork } from "@/lib/mail/testing/network";
import { withConnection } from "../database/connect";
import { readMigrations } from "../database/migrate";
import { testConfig, testDatabase } from "../testing/test-hub";
import { seal, unseal } from "../vault";
import { objectsMadeBy } from "./manifest";
import { restoreBackup } from "./restore-backup";
import { writeBackup } from "./write-backup";

const migrations = readMigrations("prisma/migrations");
const now = new Date("2026-03-02T09:00:00Z");

/** Every row, sequence, constraint, index, trigger and waiting job. */
function everything(databaseUrl) {
  return withConnection(databaseUrl, async (client) => {
    const all = async (sql) => (await client.query(`SELECT t::text FROM (${sql}) t ORDER BY 1`)).rows;
    const { rows } = await client.query(
      "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^_'",
    );
    const state = {
      sequences: await all("SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = 'public'"),
      constraints: await all("SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint"),
      indexes: await all("SELECT indexdef FROM pg_indexes"),
      triggers: await all("SELECT tgname, tgenabled FROM pg_trigger WHERE NOT tgisinternal"),
      jobs: await all(
        "SELECT task_identifier, payload, j.run_at FROM graphile_worker.jobs j JOIN graphile_worker._private_jobs USING (id)",
      ),
    };
    for (const { tablename } of rows) state[tablename] = await all(`SELECT md5(r::text) FROM "${tablename}" r`);
    return state;
  });
}

it("restores everything, keys included, into an empty database and over a hub that is running", async () => {
  const { hub, databaseUrl, send, content, db } = await testNetwork();
  const large = randomBytes(2_500_000);
  const [{ number }] = (await send(large, { to: "MILL", filename: "tab\\.ü" })).entries;
  await send(order());
  const sealed = seal(hub, "a link's password");
  fs.writeFileSync(hub.config.configFile, "{}");
  const source = { databaseUrl, config: hub.config, migrations, now };
  const file = path.join(hub.config.dataDir, "backup.zip");
  const before = await everything(databaseUrl);
  expect(before.jobs.length).toBeGreaterThan(0);
  await writeBackup(source, file);
  await expect(writeBackup(source, file)).rejects.toThrow("exists already");

  const target = { databaseUrl: await testDatabase("template0"), config: testConfig(), migrations, now };
  // A process that is running has used its own key by the time that the backup's replaces it.
  expect(unseal(target, seal(target, "its own"))).toBe("its own");
  await restoreBackup(target, file);
  expect(await everything(target.databaseUrl)).toEqual(before);
  expect([unseal(target, sealed), fs.readFileSync(target.config.configFile, "utf8")]).toEqual([
    "a link's password",
    "{}",
  ]);

  await send("later", { to: "MILL" });
  await hub.pool.query("CREATE TABLE someone_elses AS SELECT 1 AS kept");
  await expect(restoreBackup(source, file)).rejects.toThrow("--replace");
  await restoreBackup(source, file, { replace: true });
  expect(await everything(databaseUrl)).toEqual({ ...before, someone_elses: [expect.anything()] });
  expect((await content(number)).equals(large)).toBe(true);
  await send("after", { to: "MILL" });
  expect(await db.file.count()).toBe(3);

  const whole = fs.readFileSync(file);
  const changed = Buffer.from(whole);
  changed[whole.indexOf(large.subarray(0, 32))] ^= 1;
  for (const bytes of [changed, whole.subarray(0, -100), Buffer.from("text")]) {
    fs.writeFileSync(`${file}.bad`, bytes);
    await expect(restoreBackup(source, `${file}.bad`, { replace: true })).rejects.toThrow("is damaged");
  }
  const earlier = { ...source, migrations: migrations.slice(0, -1) };
  await expect(restoreBackup(earlier, file, { replace: true })).rejects.toThrow("backup is from a later Postroom");
  expect(await db.file.count()).toBe(3);

  const next = { name: "9_next", checksum: "", sql: "ALTER TABLE file ADD copy text; UPDATE file SET copy = filename" };
  await restoreBackup({ ...target, migrations: [...migrations, next] }, file, { replace: true });
  const { rows } = await withConnection(target.databaseUrl, (client) =>
    client.query("SELECT copy FROM file WHERE id = 1"),
  );
  expect(rows).toEqual([{ copy: ".ü" }]);
});

it("knows every table, type and function that the migrations leave", async () => {
  const own = "namespace = 'public'::regnamespace AND oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e')";
  const catalogues = {
    TABLE: `SELECT relname AS name FROM pg_class WHERE relkind IN ('r', 'p', 'v', 'm') AND relname !~ '^_' AND rel${own}`,
    TYPE: `SELECT typname AS name FROM pg_type WHERE typtype IN ('e', 'd') AND typ${own}`,
    FUNCTION: `SELECT proname AS name FROM pg_proc WHERE pro${own}`,
  };
  await withConnection(await testDatabase(), async (client) => {
    for (const [kind, sql] of Object.entries(catalogues)) {
      const names = (await client.query(sql)).rows.map(({ name }) => name);
      expect(names.length).toBeGreaterThan(0);
      expect(objectsMadeBy(migrations, kind)).toEqual(expect.arrayContaining(names));
    }
  });
});
