import { expect, it } from "vitest";
import { testNetwork } from "@/lib/mail/testing/network";
import { readOverview } from "@/lib/oversight/overview";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { testHub } from "@/lib/platform/testing/test-hub";
import { demoJob, loadDemoIfEmpty } from "./load-demo";
import { readDemoProgress, requestDemo } from "./progress";

it("loads weeks of history with a few things wrong, and loads it once", { timeout: 240_000 }, async () => {
  const { admin, hub, db } = await testHub();
  await requestDemo(admin);
  await runDueJobs(hub, [demoJob]);
  expect(await readDemoProgress(admin)).toMatchObject({ state: "loaded" });

  const { holds, gaps, overdue, traffic } = await readOverview(admin);
  expect(holds.map((hold) => hold.code).sort()).toEqual(["cut-short", "duplicate", "has-errors", "unknown-sender"]);
  expect(gaps.items).toMatchObject([{ source: "HARBOUR" }]);
  expect(overdue.map((queue) => queue.mailbox)).toContain("PRAIRIE");
  expect(traffic.filter((day) => day.clean > 0).length).toBeGreaterThan(20);

  const files = await db.file.count();
  expect(await loadDemoIfEmpty(admin, expect.unreachable)).toBe(true);
  expect(await db.file.count()).toBe(files);
});

it("never goes in beside real partners", async () => {
  const { admin, db } = await testNetwork();
  await expect(requestDemo(admin)).rejects.toMatchObject({ code: "conflict" });
  expect([await loadDemoIfEmpty(admin, expect.unreachable), await db.partner.count()]).toEqual([false, 3]);
});
