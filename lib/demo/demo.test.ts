import { expect, it } from "vitest";
import { readAttention } from "@/lib/cps/attention";
import { listBills } from "@/lib/cps/billing/bills";
import { countByStage } from "@/lib/cps/desk/list-orders";
import { testNetwork } from "@/lib/mail/testing/network";
import { listAlerts } from "@/lib/oversight/alerts/read-alerts";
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

  const { holds, gaps, overdue, traffic, partners, cps } = await readOverview(admin);
  expect(holds.map((hold) => hold.code).sort()).toEqual(["cut-short", "duplicate", "has-errors", "unknown-sender"]);
  expect(gaps.items).toMatchObject([{ source: "HARBOUR" }]);
  expect(overdue.map((queue) => queue.mailbox)).toContain("PRAIRIE");
  expect(traffic.filter((day) => day.clean > 0).length).toBeGreaterThan(20);
  expect(partners.items.filter(({ errorRate, pickupSeconds }) => errorRate && pickupSeconds).length).toBeGreaterThan(0);
  expect(cps.availability.filter(({ met }) => !met)).toHaveLength(1);
  const rules = async (state) => (await listAlerts(admin, { state })).items.map(({ rule }) => rule);
  expect(await rules("open")).toEqual(
    expect.arrayContaining(["held", "pickup", "rejection", "cps", "gap", "delivery"]),
  );
  expect(await rules("closed")).toContain("pickup");

  const stages = await countByStage(admin);
  expect(Object.keys(stages).filter((stage) => stages[stage] === 0)).toEqual(["handshaken"]);
  expect(await readAttention(admin, 9)).toMatchObject({
    cancelOthers: [{ desk: "SANDBOX-DESK" }, { desk: "SANDBOX-DESK" }],
    invitations: [{ recordType: "D" }],
    files: [{ state: "unanswered", peer: "MARLSTONE" }],
    strays: [],
    overdue: 2,
    turnedDown: 2,
  });
  const bills = (await listBills(admin, {})).items.map(({ totals }) =>
    ["unknown", "doubled", "mismatched", "missing"].map((verdict) => totals[verdict].count),
  );
  expect(bills).toEqual([
    [0, 0, 0, 0],
    [1, 1, 1, 1],
  ]);

  const files = await db.file.count();
  expect(await loadDemoIfEmpty(admin, expect.unreachable)).toBe(true);
  expect(await db.file.count()).toBe(files);
});

it("never goes in beside real partners", async () => {
  const { admin, db } = await testNetwork();
  await expect(requestDemo(admin)).rejects.toMatchObject({ code: "conflict" });
  expect([await loadDemoIfEmpty(admin, expect.unreachable), await db.partner.count()]).toEqual([false, 3]);
});
