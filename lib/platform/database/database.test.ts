import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { record } from "../audit/record";
import { enqueue } from "../jobs/job";
import { dropReplacedJobs, freeAbandonedJobs } from "../jobs/rescue";
import { runDueJobs, startWorker } from "../jobs/worker";
import { createLog } from "../log";
import { openHub } from "../open-hub";
import { testConfig, testDatabase, testHub } from "../testing/test-hub";
import { withConnection } from "./connect";
import { freePort } from "./embedded";
import { explain } from "./faults";
import { migrate } from "./migrate";
import { takeTurn, transact } from "./transact";

const EVENT = { action: "test.done", subject: "test", summary: "Did a thing" };
const SOON = { timeout: 30_000 };

describe("migrating", () => {
  function migrations(files) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-migrations-"));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    for (const [name, sql] of Object.entries(files)) {
      fs.mkdirSync(path.join(folder, name));
      fs.writeFileSync(path.join(folder, name, "migration.sql"), sql);
    }
    return folder;
  }
  const FIRST = { "1_first": "CREATE TABLE a (x int);\n" };

  it("applies each file once when processes start together", async () => {
    const [url, folder] = [await testDatabase("template0"), migrations(FIRST)];
    expect((await Promise.all([migrate(url, folder), migrate(url, folder)])).flat()).toEqual(["1_first"]);
  });

  it("undoes a file that fails, and refuses an edited or unknown history", async () => {
    const url = await testDatabase("template0");
    await expect(
      migrate(url, migrations({ ...FIRST, "2_next": "CREATE TABLE b (x int); SELECT 1/0;" })),
    ).rejects.toThrow(/2_next failed/);
    expect(await migrate(url, migrations({ ...FIRST, "2_next": "CREATE TABLE b (x int);" }))).toEqual(["2_next"]);
    await expect(migrate(url, migrations(FIRST))).rejects.toThrow(/later Postroom/);
    await expect(migrate(url, migrations({ ...FIRST, "2_next": "SELECT 1" }))).rejects.toThrow(/2_next was edited/);
  });
});

describe("a transaction", () => {
  it("takes its events and jobs with it when it fails", async () => {
    const { desk, hub, db } = await testHub();
    const change = (fails) =>
      transact(desk, async (work) => {
        await record(work, EVENT);
        await enqueue(work, "note", { fails });
        if (fails) throw new Error("undone");
      });
    await expect(change(true)).rejects.toThrow("undone");
    await change(false);
    const ran = [];
    await runDueJobs(hub, [{ name: "note", run: async (_, payload) => ran.push(payload) }]);
    expect([await db.event.count(), ran]).toEqual([1, [{ fails: false }]]);
  });

  it("runs again after a deadlock", async () => {
    const { desk, db } = await testHub();
    let holding = 0;
    const crossing = (first, second) =>
      transact(desk, async (work) => {
        await takeTurn(work, first);
        holding++;
        await vi.waitUntil(() => holding >= 2, SOON);
        await takeTurn(work, second);
        await record(work, EVENT);
      });
    await Promise.all([crossing("a", "b"), crossing("b", "a")]);
    expect([holding, await db.event.count()]).toEqual([3, 2]);
  });

  it("is announced to another process, also after its connections were cut", async () => {
    const { desk, databaseUrl } = await testHub();
    const other = openHub({ databaseUrl, config: desk.config, log: createLog("silent") });
    onTestFinished(() => other.close());
    const heard = vi.fn();
    other.live.subscribe(heard);
    await vi.waitUntil(() => heard.mock.calls.length === 1, SOON);
    await withConnection(databaseUrl, (client) =>
      client.query(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'",
      ),
    );
    await vi.waitUntil(() => heard.mock.calls.length === 2, SOON);
    await transact(desk, (work) => record(work, EVENT));
    await vi.waitFor(() => expect(heard).toHaveBeenCalledTimes(3), SOON);
  });
});

it("refuses to change or remove an event", async () => {
  const { desk, hub } = await testHub();
  await transact(desk, (work) => record(work, EVENT));
  for (const sql of ["UPDATE event SET summary = ''", "DELETE FROM event", "TRUNCATE event"]) {
    await expect(hub.pool.query(sql)).rejects.toThrow("cannot be changed or removed");
  }
});

it("frees the job of a dead worker, and not that of a living one", async () => {
  const { desk, hub, databaseUrl } = await testHub();
  await transact(desk, (work) => enqueue(work, "slow", {}));
  await hub.pool.query("UPDATE graphile_worker._private_jobs SET locked_by = 'killed', locked_at = now()");
  let finish;
  const worker = await startWorker(hub, databaseUrl, [
    { name: "slow", run: () => new Promise((resolve) => (finish = resolve)) },
  ]);
  await vi.waitUntil(() => finish, SOON);

  await freeAbandonedJobs(hub);
  const { rows } = await hub.pool.query("SELECT locked_by FROM graphile_worker.jobs");
  finish();
  await worker.stop();
  expect(rows).toEqual([{ locked_by: expect.stringMatching(/^pool-/) }]);
});

it("outlives a connection that is lost as a job ends, and frees that job and its queue", async () => {
  const { hub, admin, databaseUrl } = await testHub();
  await hub.pool.query(`
    CREATE SEQUENCE ends;
    CREATE FUNCTION lose_first() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      IF nextval('ends') = 1 THEN PERFORM pg_terminate_backend(pg_backend_pid()), pg_sleep(60); END IF;
      RETURN OLD;
    END $$;
    CREATE TRIGGER lose_first BEFORE DELETE ON graphile_worker._private_jobs FOR EACH ROW EXECUTE FUNCTION lose_first()`);
  const ran = [];
  const worker = await startWorker(hub, databaseUrl, [{ name: "note", run: async (_, { word }) => ran.push(word) }]);
  onTestFinished(() => worker.stop());
  for (const word of ["first", "second"]) {
    await transact(admin, (work) => enqueue(work, "note", { word }, { queue: "notes" }));
  }
  await expect.poll(() => ran, SOON).toEqual(["first", "first", "second"]);
});

it("drops a dead worker's job that a later one has replaced, and keeps one that ran out of tries", async () => {
  const { hub } = await testHub();
  await hub.pool.query(`
    SELECT graphile_worker.add_job('sweep', job_key => 'sweep'), graphile_worker.add_job('hopeless');
    UPDATE graphile_worker._private_jobs SET locked_by = 'dead', locked_at = now() WHERE key = 'sweep';
    UPDATE graphile_worker._private_jobs SET attempts = max_attempts, last_error = 'No' WHERE key IS NULL;
    SELECT graphile_worker.add_job('sweep', job_key => 'sweep')`);
  const keys = async () => (await hub.pool.query("SELECT key FROM graphile_worker.jobs ORDER BY id")).rows;
  await freeAbandonedJobs(hub);
  expect(await keys()).toHaveLength(3);
  await dropReplacedJobs(hub);
  expect(await keys()).toEqual([{ key: null }, { key: "sweep" }]);
});

it("explains a database that is away, and hides the details of any other fault", async () => {
  const log = createLog("silent");
  const hub = openHub({
    databaseUrl: `postgresql://nobody@127.0.0.1:${await freePort()}/none`,
    config: testConfig(),
    log,
  });
  onTestFinished(() => hub.close());
  for (const query of [
    hub.db.user.count(),
    hub.db.$queryRaw`SELECT 1`,
    hub.db.$transaction(async () => 1),
    hub.pool.query("SELECT 1"),
  ].map((each) => each.catch((error) => error))) {
    expect(explain(await query, log).code).toBe("unavailable");
  }
  expect(explain(new Error("secret detail"), log)).toMatchObject({
    code: "internal",
    message: expect.not.stringContaining("secret"),
  });
});
