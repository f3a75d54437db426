import { describe, expect, it } from "vitest";
import { overwrite, textOf, bytesOf } from "@/lib/formats/cps/testing/files";
import { cpsRig } from "../testing/rig";
import { declineRenumber, listNotifications } from "./notifications";

const listed = async (rig) => (await listNotifications(rig.desk, {})).items.toReversed();

describe("Appendix H", () => {
  it.each([
    [1, "D", "P", "pending", true],
    [2, "D", "A", "actual", true],
    [3, "D", "I", "ignored", false],
    [4, "D", "S", undefined],
    [5, "M", "P", "pending", false],
    [6, "M", "A", "actual", false],
    [7, "M", "I", "ignored", false],
    [8, "M", "S", undefined],
    [9, "N", "P", "pending", false],
    [10, "N", "A", "actual", false],
    [11, "N", "I", "ignored", false],
    [12, "N", "S", "suspended", false],
    [13, "T", "P", "pending", true],
    [14, "T", "A", "actual", true],
    [15, "T", "I", "ignored", false],
    [16, "T", "S", undefined],
    ["bulk", "P", "A", "actual", false],
  ])("(%s) record type %s, notification type %s, with a number", async (_, recordType, type, state, invites) => {
    const rig = await cpsRig({ remote: ["GATE"] });
    const { name, bytes } = rig.notificationFile([
      { recordType: "D", notificationType: "A", notificationNumber: "90210" },
    ]);
    const text = overwrite(overwrite(textOf(bytes), 72, recordType), 104, type);
    const file = await rig.upload("GATE", "DESK", { name, bytes: bytesOf(text) });
    expect(file.state).toBe(state ? "processed" : "held");
    expect(await listed(rig)).toMatchObject(
      state ? [{ state, invites, notificationNumber: invites ? "00090210" : null }] : [],
    );
    expect(await rig.names("GATE")).toEqual(["U000001H.018"]);
  });

  it("a cease with no number invites no renumber, and an ignore withdraws the invitation", async () => {
    const rig = await cpsRig({ remote: ["GATE"] });
    await rig.notify(
      { recordType: "D", notificationType: "P" },
      { recordType: "T", notificationType: "P", notificationNumber: "5" },
    );
    expect((await listed(rig)).map(({ invites }) => invites)).toEqual([false, true]);
    await rig.notify({ recordType: "T", notificationType: "I" });
    expect(await listed(rig)).toMatchObject([{ state: "pending" }, { state: "ignored", invites: false }]);
  });
});

it.each([
  ["PAA", ["actual"]],
  ["AP", ["actual"]],
  ["PAP", ["actual"]],
  ["PPI", ["ignored"]],
  ["IP", ["ignored"]],
  ["PAS", ["actual"]],
  ["PIP", ["ignored", "pending"]],
])("pairs the records %s, repeated or out of order", async (types, states) => {
  const rig = await cpsRig({ remote: ["GATE"] });
  for (const notificationType of types) await rig.notify({ recordType: "N", notificationType });
  expect((await listed(rig)).map(({ state }) => state)).toEqual(states);
});

it("does not ask again about a renumber that was declined", async () => {
  const rig = await cpsRig({ remote: ["GATE"] });
  await rig.notify({ recordType: "D", notificationType: "P", notificationNumber: "5" });
  await declineRenumber(rig.desk, { id: 1 });
  await rig.notify({ recordType: "D", notificationType: "A", notificationNumber: "6" });
  expect(await listed(rig)).toMatchObject([{ state: "actual", invites: false }]);
});
