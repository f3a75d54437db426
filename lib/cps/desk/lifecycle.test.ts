import fc from "fast-check";
import { expect, it } from "vitest";
import { readAttention } from "../attention";
import { dismissStray } from "../files/remedies";
import { cli, cpsRig, LINK, POSTCODE } from "../testing/rig";
import { importOrders } from "./import-orders";
import { LIFECYCLE, stageAfter } from "./lifecycle";
import { countByStage, listOrders } from "./list-orders";

const SEED = 20_260_302;
const RANK = {
  draft: 0,
  sent: 1,
  handshaken: 2,
  accepted: 3,
  confirmed: 4,
  switched: 5,
  rejected: 5,
  cancelled: 5,
  timed_out: 5,
};
const NAMED = ["cancelled", "rejected", "accepted", "confirmed", "switched", "timed_out"];

it("never goes backwards but by a return, and never leaves an end", () => {
  const events = fc.array(fc.constantFrom(...Object.keys(LIFECYCLE)), { maxLength: 30 });
  const property = fc.property(events, (history) => {
    let stage = "draft";
    for (const event of history) {
      const next = stageAfter(stage, event);
      if (next && event === "return") expect(RANK[stage]).toBeLessThan(RANK.accepted);
      else if (next) expect(RANK[next]).toBeGreaterThan(RANK[stage]);
      stage = next ?? stage;
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 2000 });
});

it("ends where its first final status puts it, however statuses are repeated and shuffled", async () => {
  const rig = await cpsRig({ remote: ["GATE"] });
  const histories = fc.sample(fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 1, maxLength: 6 }), {
    seed: SEED,
    numRuns: 300,
  });
  const content = histories.map((_, at) => `Setup,${cli(at)},${POSTCODE},D`).join("\n");
  await importOrders(rig.desk, { ...LINK, content, commit: true, send: true });
  const orders = await rig.db.cpsOrder.findMany({ orderBy: { id: "asc" } });
  for (const [from, to] of [
    [0, 1],
    [1, 3],
    [3, 6],
  ]) {
    await rig.statuses(
      ...histories.flatMap((history, at) => history.slice(from, to).map((stage) => [orders[at], String(stage)])),
    );
  }

  const expected = histories.map((history) => {
    // A confirmed order has had its letter, so it cannot time out.
    const end = history.find(
      (stage, at) => stage < 2 || stage === 4 || (stage === 5 && !history.slice(0, at).includes(3)),
    );
    return NAMED[end ?? (history.includes(3) ? 3 : 2)];
  });
  expect((await rig.db.cpsOrder.findMany({ orderBy: { id: "asc" } })).map(({ stage }) => stage)).toEqual(expected);
  const counts = Object.fromEntries(
    Object.keys(RANK).map((stage) => [stage, expected.filter((each) => each === stage).length]),
  );
  expect(await countByStage(rig.desk)).toEqual(counts);
  expect(await rig.db.cpsStep.count()).toBe(2 * histories.length + histories.flat().length);
});

it("keeps the date of the latest change when an older confirmation comes late", async () => {
  const rig = await cpsRig({ remote: ["GATE"] });
  const order = await rig.order(1);
  for (const switchDate of ["2026-03-18", "2026-03-20"]) await rig.amend(order, { kind: "change", switchDate });
  await rig.statuses(
    [order, "3", { suffix: 2, switchDate: "2026-03-20" }],
    [order, "3"],
    [order, "3", { suffix: 1, switchDate: "2026-03-18" }],
  );
  expect(await rig.read(order)).toMatchObject({
    switchDate: "2026-03-20",
    amendments: [{ state: "accepted" }, { state: "accepted" }],
  });
});

it("leaves for a person a status that fits no order or contradicts one, and reads numbers in either case", async () => {
  const rig = await cpsRig({ remote: ["GATE"] });
  const [order, draft] = [await rig.order(1), await rig.order(2, { send: false })];
  await rig.statuses(
    [{ ...order, orderNumber: "p0000001" }, "4"],
    [order, "0"],
    [{ ...order, cli: cli(9) }, "3"],
    [draft, "3"],
    [{ orderNumber: "OLD1", cli: cli(3) }, "0", { recordType: "F", errorCodes: [9120] }],
  );
  const { strays, cancelOthers } = await readAttention(rig.desk, 5);
  expect(strays.map(({ summary, record }) => [record, summary])).toEqual([
    [2, 'It says "Cancelled" of order P0000001, but the order is switched.'],
    [3, 'It says "Confirmed" of order P0000001, but that order is for 01632 960001.'],
    [4, 'It says "Confirmed" of order P0000002, but this desk sent no such order.'],
  ]);
  expect(cancelOthers).toMatchObject([{ orderNumber: "OLD1", orderId: null, reasons: [9120] }]);
  expect([await rig.stage(order), await rig.stage(draft)]).toEqual(["switched", "draft"]);
  await dismissStray(rig.desk, { id: strays[0].id, wholeFile: true });
  expect((await readAttention(rig.desk, 5)).strays).toEqual([]);
});

it("is due an answer in one working day, and notice of its switch four working hours after the day", async () => {
  const rig = await cpsRig({ remote: ["GATE"] });
  await rig.at("2026-04-02T15:00:00Z");
  const order = await rig.order(1);
  // Good Friday, the weekend and Easter Monday lie between.
  expect(order).toMatchObject({ dueAt: new Date("2026-04-07T15:00:00Z"), dueFor: "answer", overdue: false });
  await rig.at("2026-04-07T15:01:00Z");
  expect((await listOrders(rig.desk, { attention: "overdue" })).items).toMatchObject([{ id: order.id, overdue: true }]);
  await rig.statuses([order, "3", { switchDate: "2026-04-24" }]);
  expect(await rig.read(order)).toMatchObject({ dueAt: new Date("2026-04-27T11:00:00Z"), dueFor: "switch" });
  expect((await readAttention(rig.desk, 5)).overdue).toBe(0);
});
