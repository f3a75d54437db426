import { expect, it } from "vitest";
import { transact } from "../database/transact";
import { testHub } from "../testing/test-hub";
import { enqueue } from "./job";
import { dropReplacedJobs } from "./rescue";
import { runDueJobs } from "./worker";

it("drops a job that failed after a later one had taken its key", async () => {
  const { hub, admin } = await testHub();
  const add = (first) => transact(admin, (work) => enqueue(work, "catch-up", { first }, { key: "catch-up" }));
  const left = async () => (await hub.pool.query("SELECT last_error FROM graphile_worker.jobs")).rows;
  async function run(_, { first }) {
    if (!first) return;
    await add(false);
    throw new Error("The connection was lost");
  }
  await add(true);
  await runDueJobs(hub, [{ name: "catch-up", run }]);
  await expect.poll(left, { timeout: 30_000 }).toEqual([{ last_error: "The connection was lost" }]);
  await dropReplacedJobs(hub);
  expect(await left()).toEqual([]);
});
