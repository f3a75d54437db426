import { describe, expect, it } from "vitest";
import { readAttention } from "../attention";
import { importOrders } from "../desk/import-orders";
import { afterSetup } from "../options";
import { getPhoneLine } from "../phone-lines";
import { cpsRules, DEFAULT_CPS_SETTINGS } from "../settings-schema";
import { cli, cpsRig, LINK, POSTCODE } from "../testing/rig";
import { actOnGatewayOrder } from "./act-on-orders";
import { clashOnSwitch, isBlockedBy } from "./cross-vetting";
import { matchPostcode } from "./match-postcode";
import { importLines } from "./register";

describe("Appendix F", () => {
  // Held, requested, held afterwards, and whether option D is ceased.
  const ROWS = "AAA ABC ACC ADD BAC BBB BCC BDD CAC CBC CCC CDD DAA! DBB! DCC! DDD".split(" ");

  it.each(ROWS)("%s", ([held, wanted, after, ceased]) => {
    const service = (option) => ({ operator: "742", option, resellerId: null });
    expect(afterSetup([service(held)], service(wanted))).toEqual({
      services: [service(after)],
      ceases: ceased ? [service("D")] : [],
    });
  });

  it("holds for every row through real files, on both sides", async () => {
    const rig = await cpsRig();
    for (const [column, day] of [
      [0, "2026-03-16"],
      [1, "2026-03-30"],
    ]) {
      const content = ROWS.map((row, at) => `Setup,${cli(at + 1)},${POSTCODE},${row[column]}`).join("\n");
      await importOrders(rig.desk, { ...LINK, content, commit: true, send: true });
      await rig.run();
      await rig.at(day);
    }
    for (const [at, row] of ROWS.entries()) {
      const { holdings, notifications } = await getPhoneLine(rig.desk, cli(at + 1));
      expect([await rig.services(at + 1), holdings[0].option], row).toEqual([[`742${row[2]}`], row[2]]);
      expect(
        notifications.flatMap(({ records, option }) => records.map(({ type }) => type + option)),
        row,
      ).toEqual(row[3] ? ["PD", "AD"] : []);
    }
  });

  it.each([
    ["A", "B", ["743A", "742B"], []],
    ["C", "A", ["743B", "742A"], ["743A"]],
    ["A", "C", ["742C"], ["743A"]],
    ["C", "D", ["742D"], ["743C"]],
    ["D", "B", ["742B"], ["743D"]],
  ])("another operator's %s meets a setup for %s", (held, wanted, services, ceases) => {
    const after = afterSetup([{ operator: "743", option: held }], { operator: "742", option: wanted });
    const short = (list) => list.map(({ operator, option }) => operator + option);
    expect([short(after.services), short(after.ceases)]).toEqual([services, ceases]);
  });
});

describe("Appendix G", () => {
  const OFF = { forgiveTypo: false, forgiveSwap: false, forgiveEquivalents: false };
  const ROWS = [
    ["IP15 6G", undefined],
    ["IP15 6GA", "exact"],
    ["IP15 SGA", "typo"],
    ["I1P5 6GA", "swap"],
    ["IP16 5GA", "swap"],
    ["IP15 6AG", "swap"],
    ["1T16 5QB", "equivalents"],
    ["ZZZZ ZZZ", undefined],
    ["IJ15 6BA", undefined],
    ["IP15 5GB", "equivalents"],
    ["IT16 6GA", "equivalents"],
  ];

  it.each(ROWS)("%s: %s", (postcode, rule) => {
    expect(matchPostcode(postcode, "IP15 6GA", DEFAULT_CPS_SETTINGS)).toBe(rule);
    expect(matchPostcode(postcode, "IP15 6GA", { ...DEFAULT_CPS_SETTINGS, ...OFF })).toBe(
      rule === "exact" ? rule : undefined,
    );
  });

  it.each([
    ["forgiveTypo", "IP15 SGA"],
    ["forgiveSwap", "I1P5 6GA"],
    ["forgiveEquivalents", "1T16 5QB"],
  ])("%s is switched by itself", (rule, postcode) => {
    expect(matchPostcode(postcode, "IP15 6GA", { ...DEFAULT_CPS_SETTINGS, [rule]: false })).toBeUndefined();
    expect(matchPostcode(postcode, "IP15 6GA", { ...DEFAULT_CPS_SETTINGS, ...OFF, [rule]: true })).toBeDefined();
  });

  it("decides real orders, by the settings of the day", async () => {
    const rig = await cpsRig();
    await importLines(rig.desk, {
      gateway: "GATE",
      commit: true,
      content: [...ROWS, 0].map((_, at) => `${cli(at + 1)},IP15 6GA`).join("\n"),
    });
    const content = ROWS.map(([postcode], at) => `Setup,${cli(at + 1)},${postcode},D`).join("\n");
    await importOrders(rig.desk, { ...LINK, content, commit: true, send: true });
    await rig.run();
    expect((await rig.records("DESK", "S")).map(({ errorCodes }) => errorCodes)).toEqual(
      ROWS.map(([, rule]) => (rule ? [] : [8112])),
    );
    await rig.rules({ equivalents: "0o" });
    expect((await rig.order(12, { postcode: "1T16 5QB" })).errorCodes).toEqual([8112]);
  });

  it("refuses a character in two classes", () => {
    expect(cpsRules.shape.equivalents.safeParse("0O OQ").error.issues[0].message).toMatch(/two groups/);
  });
});

describe("Appendix J", () => {
  const ALL = ["setup", "wlr-setup", "renumber", "remove", "reselect", "customer-renumber", "retain-or-move", "other"];

  it("rejects on arrival only what notes A to D name", () => {
    const blocked = Object.fromEntries(
      ALL.map((arriving) => [arriving, ALL.filter((pending) => isBlockedBy(arriving, pending)).join()]),
    );
    const three = "setup,renumber,remove";
    expect(Object.entries(blocked).filter(([, by]) => by)).toEqual([
      ["setup", three],
      ["wlr-setup", "retain-or-move"],
      ["renumber", three],
      ["remove", three],
    ]);
  });

  it.each([
    ["B", "reselect", "setup", null, "cancel-pending"],
    ["C", "customer-renumber", "remove", null, "cancel-pending"],
    ["D", "renumber", "retain-or-move", null, "cancel-pending"],
    ["E", "customer-renumber", "other", null, "alarm-pending"],
    ["F", "other", "renumber", null, "alarm-switching"],
    ["G", "retain-or-move", "reselect", null, "alarm-switching"],
    ["H", "remove", "renumber", null, "cancel-pending"],
    ["I", "setup", "customer-renumber", null, "cancel-pending"],
    ["J", "setup", "reselect", "2026-03-17", "alarm-switching"],
    ["J", "setup", "reselect", "2026-03-16", undefined],
    ["K", "remove", "reselect", null, "cancel-pending"],
    ["K", "remove", "reselect", "2026-03-16", undefined],
    ["blank", "wlr-setup", "setup", null, undefined],
  ])("note %s: a pending %s when a %s switches", (_, activity, switching, requestedDate, clash) => {
    expect(clashOnSwitch({ activity, requestedDate }, { activity: switching, date: "2026-03-16" })).toBe(clash);
  });

  it("rejects a WLR setup during a retain, and another operator's setup during a setup", async () => {
    const rig = await cpsRig();
    await rig.change(1, "retain", "2026-03-20");
    await rig.order(2);
    const later = [await rig.order(1, { kind: "wlr-setup" }), await rig.order(2, { desk: "RIVAL" })];
    expect(later.map(({ errorCodes }) => errorCodes)).toEqual([[29], [29]]);
  });

  it("cancels a pending reselect when the line's operator removes its service", async () => {
    const rig = await cpsRig();
    const reselect = await rig.order(51);
    await rig.order(51, { desk: "RIVAL", kind: "remove" });
    await rig.at("2026-03-04");
    expect(await rig.read(reselect)).toMatchObject({ stage: "cancelled", cancelOther: { reasons: [8203] } });
    expect(await rig.notices("RIVAL")).toEqual(["DPD", "DID"]);
  });

  it("cancels orders on a line that ceases, and on a new number that is withdrawn", async () => {
    const rig = await cpsRig();
    const setup = await rig.order(1, { kind: "wlr-setup" });
    await rig.change(1, "cease", "2026-03-03");
    await rig.change(61, "renumber", "2026-03-10", { newCli: cli(500) });
    const renumber = await rig.order(500, { kind: "renumber", notificationNumber: "1" });
    await rig.order(61, { kind: "remove" });
    await rig.at("2026-03-04");
    expect([await rig.stage(setup), await rig.stage(renumber), await rig.notices()]).toEqual([
      "cancelled",
      "cancelled",
      ["DPD", "DID"],
    ]);
    expect((await rig.order(1)).errorCodes).toEqual([8107]);
  });

  it("holds a reselect at an alarm until a person switches it", async () => {
    const rig = await cpsRig();
    const reselect = await rig.order(51);
    await rig.change(51, "retain", "2026-03-31");
    await rig.at("2026-03-17");
    const [alarmed] = (await readAttention(rig.desk, 5)).alarmedOrders;
    expect([await rig.stage(reselect), alarmed.alarm]).toEqual([
      "confirmed",
      "It fell due while a retain was pending on the line.",
    ]);
    await actOnGatewayOrder(rig.desk, { id: alarmed.id, action: "switch" });
    await rig.at("2026-03-31");
    expect(await rig.read(reselect)).toMatchObject({ stage: "switched", switchDate: "2026-03-17" });
    expect([await rig.notices("RIVAL"), await rig.notices()]).toEqual([["DPD", "MPD", "DAD", "MID"], ["MAD"]]);
  });
});
