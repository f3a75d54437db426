import { expect, it } from "vitest";
import { workbook } from "@/lib/formats/sheets/testing/workbook";
import { findByName } from "@/lib/oversight/find";
import { race } from "@/lib/platform/testing/test-hub";
import { importResellers } from "../lists/resellers";
import { saveOperator } from "../operators";
import { atSite } from "../site";
import { cli, cpsRig, LINK, POSTCODE } from "../testing/rig";
import { tidyOrders } from "./tidy-orders";
import { importOrders } from "./import-orders";
import { countByStage, countDrafts, listOrders } from "./list-orders";
import { previewOrder, raiseOrder } from "./raise-order";
import { sendDrafts, sendOrders } from "./send-orders";

const SETUP = {
  ...LINK,
  kind: "setup",
  cli: cli(1),
  postcode: POSTCODE,
  option: "D",
  routingPrefix: "8742",
  resellerId: "WRN",
};
const DESK = { mailbox: "DESK", role: "cpsOperator", operatorId: "742", local: true };

it("names each field that a kind of order lacks", async () => {
  const rig = await cpsRig();
  const lacking = (kind, more) =>
    raiseOrder(rig.desk, { ...LINK, kind, cli: cli(1), ...more }).catch(({ fields }) => Object.keys(fields).join(" "));
  expect(await lacking("setup", { centrex: "Yes" })).toBe("postcode option routingPrefix resellerId letterReference");
  expect(await lacking("renumber")).toBe("option routingPrefix resellerId notificationNumber");
  expect(await lacking("change")).toBe("switchDate orderNumber");
  expect(await lacking("cancel", { orderNumber: "P0000009" })).toBe("orderNumber");
  await expect(raiseOrder(rig.auditor, SETUP)).rejects.toMatchObject({ code: "forbidden" });
  expect(await rig.db.cpsOrder.count()).toBe(0);
});

it("warns of a pending order, short lead time and an unlisted reseller, and the access operator agrees", async () => {
  const rig = await cpsRig();
  await rig.order(1);
  await importResellers(rig.admin, { content: "RID;Name\nfen;Fenwick Calls", commit: true });
  const doubtful = { switchDate: "13 Mar 2026", resellerId: "ZZZ" };
  expect((await previewOrder(rig.desk, { ...SETUP, ...doubtful })).map(({ message }) => message)).toEqual([
    expect.stringMatching(/P0000001 \(Setup, confirmed\) is pending/),
    expect.stringMatching(/10 working days, so the earliest date is 16 Mar 2026/),
    "ZZZ is not in the list of resellers.",
  ]);
  expect((await rig.order(1, doubtful)).errorCodes).toEqual([29, 42, 8103]);
  expect(await previewOrder(rig.desk, { ...SETUP, cli: cli(2), switchDate: "2026-03-16", resellerId: "fen" })).toEqual(
    [],
  );
});

it("edits and discards a draft without telling anyone", async () => {
  const rig = await cpsRig();
  const [first, second] = [await rig.order(1, { send: false }), await rig.order(2, { send: false })];
  expect(await rig.amend(first, { kind: "change", switchDate: "2026-03-20", send: false })).toMatchObject({
    amendments: [],
  });
  await tidyOrders(rig.desk, { ids: [second.id], action: "discard" });
  expect(await countDrafts(rig.desk)).toEqual([{ desk: "DESK", count: 1 }]);
  await sendOrders(rig.desk, { desk: "DESK" });
  expect(await rig.records("GATE", "R")).toMatchObject([{ cli: cli(1), switchDate: "2026-03-20", suffix: 0 }]);
});

it("imports the good rows of a workbook, names the bad, and takes only the mended ones next time", async () => {
  const rig = await cpsRig();
  const rows = (phone, option) => [
    ["March orders"],
    [],
    ["Type", "CLI", "Postcode", "Option", "Switch date"],
    ["Setup", 1632960001, "ls14zz", "All calls", { date: 46_101 }],
    ["Setup", phone, POSTCODE, "D"],
    ["Setup", cli(3), POSTCODE, option],
  ];
  const content = await workbook({ Orders: rows("1.63296E+09", "Z") });
  const preview = await importOrders(rig.desk, { ...LINK, content });
  expect([preview.good, preview.bad, preview.rows.map(({ row }) => row), await rig.db.cpsOrder.count()]).toEqual([
    1,
    2,
    [5, 6, 4],
    0,
  ]);
  expect(preview.rows[0].findings[0].message).toMatch(/^Row 5, column B \(CLI\): .* scientific notation/);

  await importOrders(rig.desk, { ...LINK, content, commit: true });
  const again = await importOrders(rig.desk, {
    ...LINK,
    content: await workbook({ Orders: rows(cli(2), "A") }),
    commit: true,
  });
  expect(again.rows[0].findings.at(-1).message).toMatch(/already on order as P0000001/);
  expect((await listOrders(rig.desk, {})).items).toMatchObject([
    { cli: cli(3) },
    { cli: cli(2) },
    { cli: cli(1), requestedDate: "2026-03-20", postcode: POSTCODE, routingPrefix: "8742", resellerId: "WRN" },
  ]);
});

it("reads the same orders however they were saved, or names what is ambiguous", async () => {
  const rig = await cpsRig();
  const sheet = (mark, date) =>
    `${["Type", "Phone", "Postcode", "Option", "Date"].join(mark)}\r\n${["Setup", cli(1), POSTCODE, "D", date].join(mark)}\r\n`;
  const read = async (content, options) => (await importOrders(rig.desk, { ...LINK, content, ...options })).rows[0];
  const { cells } = await read(Buffer.from(sheet(",", "2026-04-08")));
  expect(cells.slice(0, 7)).toEqual(["Setup", cli(1), POSTCODE, "D", "8742", "WRN", "2026-04-08"]);
  expect((await read(Buffer.from(`\uFEFFOrders\r\n\r\n${sheet("\t", "8 Apr 2026")}`, "utf16le"))).cells).toEqual(cells);
  expect((await read(sheet(";", "08/04/2026"))).findings).toMatchObject([{ severity: "error", ambiguous: true }]);
  expect((await read(sheet(";", "04/08/2026"), { dateOrder: "month-first" })).cells).toEqual(cells);
});

it("puts at most 9,999 orders in a file", { timeout: 240_000 }, async () => {
  const rig = await cpsRig({ remote: ["GATE"] });
  const ranges = [
    "01632960",
    "02079460",
    ...["113", "114", "115", "116", "117", "118", "121", "131", "141"].map((area) => `0${area}4960`),
  ];
  const rows = Array.from(
    { length: 10_001 },
    (_, at) => `Setup,${ranges[Math.floor(at / 1000)]}${cli(at % 1000).slice(8)},${POSTCODE},D`,
  );
  await importOrders(rig.desk, { ...LINK, content: rows.join("\n"), commit: true, send: true });
  const files = await rig.delivered("GATE");
  expect(files.map(({ name, records, findings }) => [name, records.length, findings])).toEqual([
    ["U000001R.742", 9999, []],
    ["U000002R.742", 2, []],
  ]);
  expect(await countByStage(rig.desk)).toMatchObject({ draft: 0, sent: 10_001 });
});

it("repeats no number and sends no order twice, with many people at two desks", async () => {
  const rig = await cpsRig({ remote: ["GATE"] });
  const { lost } = await race(
    Array.from({ length: 12 }, async (_, at) => {
      const desk = at % 3 === 0 ? "RIVAL" : "DESK";
      await raiseOrder(rig.desk, { ...SETUP, desk, cli: cli(at) });
      await sendOrders(rig.desk, { desk });
    }),
  );
  expect(lost.filter(({ code }) => code !== "conflict")).toEqual([]);
  const [names, records] = [await rig.names("GATE"), await rig.records("GATE", "R")];
  expect([new Set(names).size, new Set(records.map(({ orderNumber }) => orderNumber)).size, records.length]).toEqual([
    names.length,
    12,
    12,
  ]);
});

it("neither uses nor skips a file number when the batch fails before its commit", async () => {
  const rig = await cpsRig({ remote: ["GATE"] });
  await saveOperator(rig.admin, { ...DESK, firstFileNumber: 999_999 });
  const order = await rig.order(1, { send: false });
  const crash = atSite(rig.desk, "DESK", "cpsOperator", async (site) => {
    await sendDrafts(site);
    await site.db.$executeRaw`SELECT pg_terminate_backend(pg_backend_pid())`;
  });
  await expect(crash).rejects.toThrow();
  expect([await rig.names("GATE"), await rig.stage(order)]).toEqual([[], "draft"]);
  await sendOrders(rig.desk, { desk: "DESK" });
  expect(await rig.names("GATE")).toEqual(["U999999R.742"]);
  await expect(rig.order(2)).rejects.toThrow(/none may be used twice/);
});

it("sends on a schedule, in working hours only", async () => {
  const rig = await cpsRig();
  await saveOperator(rig.admin, { ...DESK, batchMinutes: 30 });
  await rig.run();
  const first = await rig.order(1, { send: false });
  await rig.at("2026-03-02T09:29:00Z");
  expect(await rig.stage(first)).toBe("draft");
  await rig.at("2026-03-02T09:30:00Z");
  const second = await rig.order(2, { send: false });
  await rig.at("2026-03-07T12:00:00Z");
  expect([await rig.stage(first), await rig.stage(second)]).toEqual(["confirmed", "draft"]);
});

it("finds an order by its number, and a line by its number as it is typed", async () => {
  const rig = await cpsRig();
  const { id } = await rig.order(1);
  const found = async (q) => (await findByName(rig.auditor, q)).map(({ kind, key }) => [kind, key]);
  expect(await found("p0000001")).toEqual([
    ["cpsOrder", id],
    ["phoneLine", cli(1)],
  ]);
  expect(await found("+44 1632 960001")).toEqual([
    ["phoneLine", cli(1)],
    ["cpsOrder", id],
  ]);
  expect((await listOrders(rig.auditor, { q: "01632 96" })).items).toHaveLength(1);
  expect((await listOrders(rig.auditor, { q: "%" })).items).toEqual([]);
});
