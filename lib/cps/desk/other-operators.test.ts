import { expect, it } from "vitest";
import { readAttention } from "../attention";
import { cpsRig } from "../testing/rig";

// Appendix E describes only BT. These are the answers of access operators that read the specification otherwise.

async function confirmed(fields = {}) {
  const rig = await cpsRig({ remote: ["GATE"] });
  const order = await rig.order(1, fields);
  await rig.statuses([order, "3"]);
  return { rig, order };
}

const strays = async (rig) => (await readAttention(rig.desk, 5)).strays.map(({ summary }) => summary);

it.each([
  ["cancel", "", {}],
  ["cancel", "IIII", {}],
  ["change", "", { switchDate: "2026-03-20" }],
])(
  "keeps an order alive when its %s is rejected with no own-use value (the order's is %j)",
  async (kind, ownUse, more) => {
    const { rig, order } = await confirmed({ ownUse });
    await rig.amend(order, { kind, ...more });
    const rejection = [order, "1", { ownUse: null, errorCodes: [77] }];
    await rig.statuses(rejection, rejection);
    expect(await rig.read(order)).toMatchObject({
      stage: "confirmed",
      review: true,
      amendments: [{ state: "rejected", errorCodes: [77] }],
    });
  },
);

it("still rejects the order itself while a cancel waits, before its confirmation or after", async () => {
  const { rig, order } = await confirmed();
  const unanswered = await rig.order(2);
  for (const each of [order, unanswered]) await rig.amend(each, { kind: "cancel" });
  await rig.statuses([order, "1", { errorCodes: [29], chargingStage: "C" }], [unanswered, "1", { errorCodes: [29] }]);
  expect([await rig.stage(order), await rig.stage(unanswered)]).toEqual(["rejected", "rejected"]);
});

it("takes a new confirmation for a change's date as its acceptance, but not one from before the change", async () => {
  const { rig, order } = await confirmed();
  await rig.amend(order, { kind: "change", switchDate: "2026-03-20" });
  await rig.statuses([order, "3", { switchDate: "2026-03-20" }]);
  await rig.at("2026-03-03");
  await rig.amend(order, { kind: "change", switchDate: "2026-03-16" });
  await rig.statuses([order, "3"]);
  expect(await rig.read(order)).toMatchObject({
    switchDate: "2026-03-20",
    amendments: [{ state: "accepted" }, { state: "sent" }],
  });
  expect(await strays(rig)).toEqual([]);
});

it("shows a person a second confirmation for a date that nobody asked for", async () => {
  const { rig, order } = await confirmed();
  await rig.statuses([order, "3"], [order, "3", { switchDate: "2026-03-25" }]);
  expect((await rig.read(order)).switchDate).toBe("2026-03-16");
  expect(await strays(rig)).toEqual([
    'It says "Confirmed" of order P0000001, for 25 Mar 2026, but the order is confirmed for 16 Mar 2026.',
  ]);
});

it("marks for review an order that was cancelled unasked", async () => {
  const { rig, order } = await confirmed();
  const asked = await rig.amend(await rig.order(2), { kind: "cancel" });
  await rig.statuses([order, "0"], [asked, "0"]);
  expect([await rig.read(order), await rig.read(asked)]).toMatchObject([
    { stage: "cancelled", review: true },
    { stage: "cancelled", review: false, amendments: [{ state: "accepted" }] },
  ]);
});
