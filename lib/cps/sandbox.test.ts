import { expect, it } from "vitest";
import { sendFile } from "@/lib/mail/intake/send-file";
import { routeByHand } from "@/lib/mail/holds/remedies";
import { allowExchange } from "@/lib/partners/adjust-partner";
import { readAttention } from "./attention";
import { remedyFile } from "./files/remedies";
import { importLines } from "./gateway/register";
import { deleteCode, importCodes, readCodes } from "./lists/code-lists";
import { removeOperator, saveOperator } from "./operators";
import { advanceSandbox, createSandbox, readSandbox, SANDBOX } from "./sandbox";
import { cli, cpsRig } from "./testing/rig";

const IN_SANDBOX = { desk: SANDBOX.desk, gateway: SANDBOX.gateway };

it("moves its own clock, plays out the days between, and leaves live orders alone", async () => {
  const rig = await cpsRig();
  await createSandbox(rig.admin);
  await expect(advanceSandbox(rig.desk, { by: "event" })).rejects.toThrow(/Nothing in the sandbox/);
  const live = await rig.order(100, { cli: cli(1) });
  const orders = [await rig.order(100, IN_SANDBOX), await rig.order(101, { ...IN_SANDBOX, switchDate: "2026-03-18" })];
  expect(orders[0]).toMatchObject({ orderNumber: "S0000001", stage: "confirmed", sandbox: true });
  for (const step of [{ by: "event" }, { by: "week" }, { to: "2026-03-03" }]) await advanceSandbox(rig.desk, step);
  await rig.run();
  expect(await Promise.all(orders.map(rig.read))).toMatchObject([
    { stage: "switched", switchDate: "2026-03-16" },
    { stage: "switched", switchDate: "2026-03-18" },
  ]);
  expect(await rig.read(live)).toMatchObject({ stage: "confirmed", overdue: false });
  expect([(await readSandbox(rig.desk)).now, (await readAttention(rig.desk, 5)).count]).toEqual([
    new Date("2026-03-23T08:00:00Z"),
    0,
  ]);
});

it("never exchanges a file with a live partner, even where the mailboxes are allowed to", async () => {
  const rig = await cpsRig();
  await createSandbox(rig.admin);
  await expect(rig.order(1, { desk: SANDBOX.desk })).rejects.toThrow(/GATE is no access operator in the sandbox/);
  await expect(rig.order(1, { gateway: SANDBOX.gateway })).rejects.toThrow(/is no live access operator/);
  await expect(
    saveOperator(rig.admin, { mailbox: SANDBOX.gateway, role: "accessOperator", operatorId: "900" }),
  ).rejects.toThrow(/always runs/);

  await rig.order(1);
  const [{ name: filename, bytes }] = await rig.delivered("GATE", "R");
  const before = await rig.names("DESK");
  const { held } = await sendFile(rig.desk, {
    mailbox: "DESK",
    to: SANDBOX.gateway,
    filename,
    channel: "api",
    bytes: [bytes],
  });
  expect(held).toMatchObject([{ code: "exchange-forbidden" }]);
  await allowExchange(rig.admin, { mailbox: SANDBOX.gateway, other: "DESK" });
  await routeByHand(rig.desk, { id: held[0].id, to: SANDBOX.gateway });
  await rig.run();
  const [file] = (await readAttention(rig.desk, 5)).files;
  expect((await remedyFile(rig.desk, { id: file.id, remedy: "use" })).summary).toMatch(/still held/);
  expect(await rig.names("DESK")).toEqual(before);
});

it("keeps operator IDs apart, and a role that is in use", async () => {
  const rig = await cpsRig();
  await rig.order(1);
  await expect(saveOperator(rig.admin, { mailbox: "RIVAL", role: "cpsOperator", operatorId: "742" })).rejects.toThrow(
    /DESK already has/,
  );
  await expect(saveOperator(rig.admin, { mailbox: "DESK", role: "accessOperator", operatorId: "742" })).rejects.toThrow(
    /cannot change/,
  );
  await expect(removeOperator(rig.admin, { mailbox: "DESK" })).rejects.toThrow(/in use/);
  await expect(removeOperator(rig.desk, { mailbox: "RIVAL" })).rejects.toMatchObject({ code: "forbidden" });
  await removeOperator(rig.admin, { mailbox: "RIVAL" });
  expect(await rig.db.cpsOperator.count()).toBe(2);
});

it("imports codes over the built-in ones, and lines without losing who has them", async () => {
  const rig = await cpsRig();
  const content =
    "Code,Description,List\n29,Clash,\n53,Late renumber,\n53,Again,\nx,Bad,\n9121,Slammed,Cancel Other reasons";
  expect(await importCodes(rig.admin, { content, commit: true })).toMatchObject({ good: 3, bad: 2 });
  await deleteCode(rig.admin, { list: "order", code: 29 });
  const codes = (await readCodes(rig)).filter(({ code }) => [29, 53, 9121, 8100].includes(code));
  expect(codes.map(({ list, label, local }) => [list, label, local])).toEqual([
    ["cancel-other", "Slammed", false],
    ["order", "Conflicting service", false],
    ["order", "Late renumber", false],
    ["order", "A field is missing or faulty", true],
  ]);

  const lines = `Number;Postcode;Operator;Option\n1632960051;yo17zz;;\n${cli(2)};YO1 7ZZ;18;A\n${cli(2)};YO1 7ZZ;742;B\n${cli(3)};YO1 7ZZ;742;`;
  expect(await importLines(rig.desk, { gateway: "GATE", content: lines, commit: true })).toMatchObject({
    good: 3,
    bad: 1,
  });
  expect([await rig.services(51), await rig.services(2)]).toEqual([["743D"], ["018A", "742B"]]);
});
