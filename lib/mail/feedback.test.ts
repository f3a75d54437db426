import { expect, it } from "vitest";
import { DAY } from "@/lib/platform/time";
import { discardHold } from "./holds/remedies";
import { actOnEntry } from "./queues/act-on-entries";
import { expireEntries } from "./queues/expire-entries";
import { testNetwork } from "./testing/network";

async function sender() {
  const network = await testNetwork({ SHOP: { retentionDays: 90 } });
  const told = async () => {
    const lines = [];
    for (const { name, number } of await network.pending("SHOP"))
      lines.push(`${name} ${String(await network.content(number)).slice(82, 85)}`);
    return lines;
  };
  return { ...network, told, act: (action, number) => actOnEntry(network.desk, action, { number }) };
}

it("is laid out in the guide's columns, in the installation's zone", async () => {
  const { send, pending, content, clock } = await sender();
  clock.set(new Date("2026-07-04T09:05:06Z"));
  await send("twelve bytes", { to: "MILL", name: "PAYMENT", reference: "JUL26", feedback: "EFTSTAT" });
  const [feedback] = await pending("SHOP");
  expect(feedback).toMatchObject({ name: "EFTSTAT", source: "POSTROOM" });

  const [first, second] = String(await content(feedback.number)).split("\r\n");
  const columns = (from, to) => first.slice(from - 1, to).trim();
  const fields = [
    columns(1, 10),
    columns(12, 16),
    Number(columns(18, 26)),
    columns(28, 37),
    columns(39, 46),
    columns(48, 64),
    Number(columns(66, 72)),
  ];
  expect(fields).toEqual(["PAYMENT", "JUL26", feedback.about, "07/04/2026", "10:05:06", "MILL", 12]);
  expect(second.trim()).toBe("010-FILE MAILBOXED, WAITING FOR PICKUP");
});

it("comes at each change of status, and only when asked for", async () => {
  const { send, act, told } = await sender();
  await send("quiet", { to: "MILL" });
  const [{ number }] = (await send("x", { to: "MILL", feedback: "FB" })).entries;
  for (const action of ["hold", "release", "abort", "receive"]) await act(action, number);
  await act("delete", (await act("reload", number)).number);
  expect(await told()).toEqual(["FB 010", "FB 002", "FB 010", "FB 013", "FB 010", "FB 003"]);
});

it("with $$ comes only for failures, under the name without it", async () => {
  const { send, act, told, desk, clock } = await sender();
  const add = async () => (await send("x", { to: "MILL", feedback: "$$BAD" })).entries[0].number;
  const [fine, deleted, failing] = [await add(), await add(), await add(), await add()];
  for (const action of ["hold", "release", "receive"]) await act(action, fine);
  expect(await told()).toEqual([]);

  await act("delete", deleted);
  for (let tries = 0; tries < 7; tries++) await act("abort", failing);
  clock.advance(14 * DAY);
  await expireEntries(desk);
  await discardHold(desk, (await send("no envelope", { feedback: "$$BAD" })).held[0]);
  expect(await told()).toEqual(["BAD 003", "BAD 011", "BAD 004", "BAD 002", "BAD 007"]);
});
