import { describe, expect, it } from "vitest";
import { readAttention } from "./attention";
import { acceptCancelOthers, rejectCancelOther } from "./desk/cancel-others";
import { sendOrders } from "./desk/send-orders";
import { actOnGatewayOrder, endGatewayOrder } from "./gateway/act-on-orders";
import { actOnLineChange } from "./gateway/line-changes";
import { runDue } from "./gateway/run-due";
import { getPhoneLine } from "./phone-lines";
import { cli, cpsRig } from "./testing/rig";

const stages = async (rig) => (await rig.records("DESK", "S")).map(({ recordType, stage }) => recordType + stage);
const holding = async (rig, line, desk = "DESK") =>
  (await getPhoneLine(rig.desk, cli(line))).holdings.find((each) => each.desk === desk).option;

async function letterComes(rig, order) {
  await actOnGatewayOrder(rig.desk, { id: (await rig.atGateway(order)).id, action: "letter" });
  await rig.run();
}

async function endAtGateway(rig, order, how, reason) {
  await endGatewayOrder(rig.desk, { id: (await rig.atGateway(order)).id, how, reason });
  await rig.run();
}

async function actOnChange(rig, { id }, action) {
  await actOnLineChange(rig.desk, { id, action });
  await rig.run();
}

describe("Appendix B", () => {
  it("B.1: a setup is handshaken, confirmed, and switched on its day", async () => {
    const rig = await cpsRig();
    const order = await rig.order(1, { cli: "+44 (0)1632 960001", postcode: "ls14zz" });
    expect(order).toMatchObject({ orderNumber: "P0000001", stage: "confirmed", switchDate: "2026-03-16" });
    await rig.at("2026-03-15T23:59:00Z");
    expect(await rig.stage(order)).toBe("confirmed");
    await rig.at("2026-03-16");

    const { steps, ...switched } = await rig.read(order);
    expect(switched).toMatchObject({ stage: "switched", switchTime: "09:00:00", dueAt: null });
    expect(await rig.names("GATE")).toEqual(["U000001R.742", "U000001H.742", "U000002H.742"]);
    expect(await rig.names("DESK")).toEqual(["U000001H.742", "U000001S.742", "U000002S.742"]);
    expect(steps.map(({ summary, record }) => [summary, record])).toEqual([
      ["Entered the order", null],
      ["Sent in U000001R.742", 1],
      ["The access operator received U000001R.742", 0],
      ["Confirmed for 16 Mar 2026", 1],
      ["Switched on 16 Mar 2026 at 09:00", 1],
    ]);
    expect([await rig.services(1), await holding(rig, 1)]).toEqual([["742D"], "D"]);
    expect(await rig.db.entry.count({ where: { completedAt: null } })).toBe(0);
    expect(await rig.db.cpsFile.count({ where: { state: "awaiting" } })).toBe(0);
  });

  it("B.1: a setup is rejected with all its reasons, at first or after it was confirmed", async () => {
    const rig = await cpsRig();
    const first = await rig.order(1);
    const second = await rig.order(1, { switchDate: "3/3/2026" });
    expect(second).toMatchObject({ stage: "rejected", reasons: "Conflicting service (29); Too little lead time (42)" });
    await endAtGateway(rig, first, "reject", 77);
    expect(await rig.read(first)).toMatchObject({ stage: "rejected", reasons: "Code 77", review: true });
    expect((await rig.records("DESK", "S")).map(({ chargingStage }) => chargingStage)).toEqual([null, "B", "C"]);

    const again = await rig.order(1);
    expect(again).toMatchObject({ orderNumber: "P0000003", stage: "confirmed" });
    expect((await readAttention(rig.desk, 5)).turnedDown).toBe(0);
  });

  it.each([
    ["B.2: a WLR setup", "wlr-setup", 1, "L", null, []],
    ["B.3: a bulk migration", "bulk-migration", 51, "J", "J", ["PPD", "PAD"]],
    ["a SAD migration", "sad-migration", 51, "O", "J", ["DPD", "DAD"]],
    ["B.5: a re-select", "setup", 51, "A", null, ["DPD", "DAD"]],
  ])("%s is confirmed and switched", async (_, kind, line, recordType, chargingStage, ceases) => {
    const rig = await cpsRig();
    await rig.order(line, { kind });
    expect(await rig.notices("RIVAL")).toEqual(ceases.slice(0, 1));
    await rig.at("2026-03-16");
    expect(await rig.records("GATE", "R")).toMatchObject([{ recordType }]);
    expect(await rig.records("DESK", "S")).toMatchObject([
      { stage: "3", chargingStage },
      { stage: "4", chargingStage },
    ]);
    expect([await rig.notices("RIVAL"), await rig.services(line)]).toEqual([ceases, ["742D"]]);
    expect(await rig.db.cpsNotification.findMany()).toMatchObject(
      ceases.slice(1).map(() => ({ desk: "RIVAL", state: "actual", gainingProvider: "WRN", invites: false })),
    );
  });

  it("B.4: a remove takes off only its own option, and needs one to take", async () => {
    const rig = await cpsRig();
    await rig.order(1, { option: "C" });
    await rig.at("2026-03-16");
    expect((await rig.order(1, { kind: "remove", option: "D" })).errorCodes).toEqual([8113]);
    const remove = await rig.order(1, { kind: "remove", option: "A" });
    await rig.at("2026-03-18");
    expect([await rig.stage(remove), await rig.services(1), await holding(rig, 1)]).toEqual([
      "switched",
      ["742B"],
      "B",
    ]);
  });

  it("B.6: a Cancel Other is accepted or rejected in a CPSA, once", async () => {
    const rig = await cpsRig();
    const orders = [await rig.order(51), await rig.order(2)];
    for (const order of orders) await endAtGateway(rig, order, "cancel-other", 8202);
    expect(await stages(rig)).toEqual(["H3", "H3", "F0", "F0"]);
    expect(await rig.notices("RIVAL")).toEqual(["DPD", "DID"]);
    const [first, second] = (await readAttention(rig.desk, 5)).cancelOthers;
    expect(first.words).toBe("The customer says that they did not order it (8202)");

    await acceptCancelOthers(rig.desk, { ids: [first.id] });
    await rejectCancelOther(rig.desk, { id: second.id, reason: "8303" });
    await expect(acceptCancelOthers(rig.desk, { ids: [second.id] })).rejects.toMatchObject({ code: "conflict" });
    await rig.at("2026-03-16");
    expect(await rig.records("GATE", "A")).toMatchObject([
      { orderNumber: "P0000001", errorCodes: [], accessOperator: "018" },
      { orderNumber: "P0000002", errorCodes: [8303] },
    ]);
    expect(await Promise.all(orders.map(rig.stage))).toEqual(["cancelled", "cancelled"]);
    expect(await readAttention(rig.desk, 5)).toMatchObject({
      cancelOthers: [],
      alarmedOrders: [{ orderNumber: "P0000002", answer: "rejected" }],
    });
  });

  it("B.8: a Centrex order with no letter times out after 25 days", async () => {
    const rig = await cpsRig();
    expect((await rig.order(41)).errorCodes).toEqual([8106]);
    const order = await rig.order(41, { centrex: "Yes", letterReference: "5512" });
    await rig.at("2026-03-27T17:00:00Z");
    expect(await rig.stage(order)).toBe("accepted");
    await rig.at("2026-03-28");
    expect(await rig.read(order)).toMatchObject({ stage: "timed_out", review: true });
    expect((await rig.records("DESK", "S")).at(-1)).toMatchObject({ stage: "5", chargingStage: "K" });
  });

  it("B.9: an order takes nine changes, and the losing operator hears each new date", async () => {
    const rig = await cpsRig();
    const order = await rig.order(51);
    const days = [17, 18, 19, 20, 23, 24, 25, 26, 27].map((day) => `2026-03-${day}`);
    for (const switchDate of days) await rig.amend(order, { kind: "change", switchDate });
    await expect(rig.amend(order, { kind: "change", switchDate: "2026-03-30" })).rejects.toThrow(
      /all 9 of its changes/,
    );
    expect((await rig.records("GATE", "R")).map(({ suffix }) => suffix)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
    expect(await rig.db.cpsNotification.findMany()).toMatchObject([{ state: "pending", switchDate: "2026-03-27" }]);
    await rig.at("2026-03-26");
    expect(await rig.read(order)).toMatchObject({ stage: "confirmed", switchDate: "2026-03-27", suffix: 9 });
  });

  it.each([
    ["B.10: a cease", "cease", ["complete"], ["DPD", "DAD"], "actual", []],
    ["B.10: a cease that is withdrawn", "cease", ["withdraw"], ["DPD", "DID"], "ignored", ["742D"]],
    ["B.11: a change of address", "move", ["suspend", "complete"], ["NPD", "NSD", "NAD"], "actual", ["742D"]],
    ["B.11: one that is withdrawn", "move", ["withdraw"], ["NPD", "NID"], "ignored", ["742D"]],
    ["B.12: a retain", "retain", ["complete"], ["MPD", "MAD"], "actual", ["742D"]],
    ["B.12: one that is withdrawn", "retain", ["withdraw"], ["MPD", "MID"], "ignored", ["742D"]],
  ])("%s is paired with its outcome", async (_, kind, actions, notices, state, services) => {
    const rig = await cpsRig();
    const change = await rig.change(61, kind, "2026-03-09", { newPostcode: "YO1 7ZZ" });
    for (const action of actions)
      await (action === "complete" ? rig.at("2026-03-09") : actOnChange(rig, change, action));
    expect([await rig.notices(), await rig.services(61)]).toEqual([notices, services]);
    expect(await rig.db.cpsNotification.findMany()).toMatchObject([
      { state, notificationNumber: null, invites: false },
    ]);
    const { postcode } = await rig.db.cpsLine.findFirst({ where: { cli: cli(61) } });
    expect(postcode).toBe(kind === "move" && state === "actual" ? "YO1 7ZZ" : "LS1 4ZZ");
    expect((await rig.names("GATE"))[0]).toBe("U000001H.018");
  });

  it.each([
    ["B.13: a renumber, after the pending cease", "renumber", "renumber", "D", 0],
    ["B.13: a renumber, after the actual cease", "renumber", "renumber", "D", 1],
    ["B.14: a change of address, after the pending cease", "move-new-number", "change-of-address", "T", 0],
    ["B.14: a change of address, after the actual cease", "move-new-number", "change-of-address", "T", 1],
  ])("%s follows the customer with no lead time", async (_, change, kind, type, quoted) => {
    const rig = await cpsRig();
    await rig.change(61, change, "2026-03-04", { newCli: cli(500), newPostcode: "YO1 7ZZ" });
    if (quoted) await rig.at("2026-03-04");
    expect((await readAttention(rig.desk, 5)).invitations).toMatchObject([{ cli: cli(61), recordType: type }]);
    const { notificationNumber } = (await rig.records("DESK", "N"))[quoted];
    const fields = { kind, postcode: type === "T" ? "YO1 7ZZ" : "" };
    expect((await rig.order(500, { ...fields, notificationNumber: "999" })).errorCodes).toEqual([8111]);
    expect((await rig.order(500, { ...fields, notificationNumber, desk: "RIVAL" })).errorCodes).toEqual([8111]);
    const order = await rig.order(500, { ...fields, notificationNumber });
    await rig.at("2026-03-04");

    expect(await rig.read(order)).toMatchObject({ stage: "switched", switchDate: "2026-03-04" });
    expect(await rig.notices()).toEqual([`${type}PD`, `${type}AD`]);
    expect([await rig.services(61), await rig.services(500)]).toEqual([[], ["742D"]]);
    expect(await rig.db.cpsNotification.findMany()).toMatchObject([{ invites: false, orderId: order.id }]);
  });
});

describe("Appendix E, with B.7 and B.9", () => {
  const CHANGE = { kind: "change", ownUse: "CCCC" };
  const CANCEL = { kind: "cancel", ownUse: "OOOO" };

  /** The access operator switches the order before the cancel reaches it, and the desk has not heard yet. */
  async function cancelTooLate(rig, order) {
    await rig.amend(order, { ...CANCEL, send: false });
    rig.clock.set(new Date("2026-03-16T09:00:00Z"));
    await runDue(rig.admin, "GATE");
    await sendOrders(rig.desk, { desk: "DESK" });
    await rig.run();
  }

  it.each([
    ["normal", 1, () => {}, ["3 IIII", "4 IIII"], "switched", []],
    ["Centrex", 41, letterComes, ["2 IIII", "3 IIII", "4 IIII"], "switched", []],
    [
      "a change of date",
      1,
      (rig, o) => rig.amend(o, { ...CHANGE, switchDate: "2026-03-18" }),
      ["3 IIII", "3 IIII", "4 IIII"],
      "switched",
      ["accepted"],
    ],
    ["a cancel", 1, (rig, o) => rig.amend(o, CANCEL), ["3 IIII", "0 IIII"], "cancelled", ["accepted"]],
    [
      "a rejected change",
      1,
      (rig, o) => rig.amend(o, { ...CHANGE, switchDate: "2026-03-04" }),
      ["3 IIII", "1 CCCC", "4 IIII"],
      "switched",
      ["rejected"],
    ],
    ["a rejected cancel", 1, cancelTooLate, ["3 IIII", "4 IIII", "1 OOOO"], "switched", ["rejected"]],
  ])("%s", async (_, line, meanwhile, told, stage, amendments) => {
    const rig = await cpsRig();
    const order = await rig.order(line, { ownUse: "IIII", letterReference: line === 41 ? "5512" : "" });
    await meanwhile(rig, order);
    await rig.at("2026-03-18");
    expect((await rig.records("DESK", "S")).map((status) => `${status.stage} ${status.ownUse}`)).toEqual(told);
    expect(await rig.read(order)).toMatchObject({ stage, amendments: amendments.map((state) => ({ state })) });
    expect(await rig.db.cpsStray.count()).toBe(0);
  });

  it.each([["IIII"], [""], ["X001"]])(
    "a cancel rejected before the switch leaves an order with own use %j alive",
    async (ownUse) => {
      const rig = await cpsRig({ remote: ["GATE"] });
      const order = await rig.order(1, { ownUse });
      await rig.statuses([order, "3"]);
      await rig.amend(order, { kind: "cancel", ownUse });
      const cancel = (await rig.records("GATE", "R"))[1];
      await rig.statuses([cancel, "1", { errorCodes: [29] }], [cancel, "1", { errorCodes: [29] }]);
      expect(await rig.read(order)).toMatchObject({
        stage: "confirmed",
        review: true,
        amendments: [{ state: "rejected" }],
      });
      await rig.statuses([order, "4"]);
      expect(await rig.stage(order)).toBe("switched");
    },
  );

  it("an order's own rejection ends it, even with a cancel on its way", async () => {
    const rig = await cpsRig({ remote: ["GATE"] });
    const order = await rig.order(1);
    await rig.amend(order, { kind: "cancel" });
    await rig.statuses([order, "1", { errorCodes: [29] }]);
    expect(await rig.read(order)).toMatchObject({ stage: "rejected", errorCodes: [29], dueAt: null });
  });
});

it("one Centrex letter confirms every order that quotes it, then and later", async () => {
  const rig = await cpsRig();
  const orders = [await rig.order(41, { letterReference: "7" }), await rig.order(42, { letterReference: "7" })];
  const other = await rig.order(43, { letterReference: "8" });
  expect(await rig.amend(orders[1], { kind: "change", switchDate: "2026-03-20" })).toMatchObject({
    stage: "accepted",
    suffix: 1,
  });
  await letterComes(rig, orders[0]);
  expect((await Promise.all([...orders, other].map(rig.read))).map(({ switchDate }) => switchDate)).toEqual([
    "2026-03-16",
    "2026-03-20",
    null,
  ]);
  expect((await rig.order(44, { letterReference: "7" })).stage).toBe("confirmed");
});
