import { expect, it } from "vitest";
import { readBillingFile } from "@/lib/formats/cps";
import { cli, cpsRig, LINK } from "../testing/rig";
import { deleteBill, getBill, listBillLines } from "./bills";
import { importBill } from "./import-bill";
import { issueBill } from "./issue-bill";

/** Four orders that switched, the first after a change, and one that was rejected. */
async function withHistory() {
  const rig = await cpsRig();
  const first = await rig.order(1);
  for (const line of [2, 3, 4, 999]) await rig.order(line);
  await rig.amend(first, { kind: "change", switchDate: "2026-03-17" });
  await rig.at("2026-03-17");
  return rig;
}

const HEADER = ["Order", "Effective Date", "Order Type", "Transaction Type", "Price", "Telephone Number"];
const charge = (serial, more = {}) =>
  Object.values({
    order: `P000000${serial}`,
    date: "17-03-2026",
    type: "Setup",
    outcome: "Order Complete",
    price: "3.50",
    cli: cli(serial),
    ...more,
  });
const table = (rows, mark = ",") => [HEADER, ...rows].map((row) => row.join(mark)).join("\r\n");

it("bills each transaction once, and the desk finds that its own orders agree", async () => {
  const rig = await withHistory();
  await rig.rules({ checkPrices: true });
  await issueBill(rig.desk, { ...LINK, to: "2026-03-17" });
  await rig.run();
  const file = (await rig.delivered("DESK")).at(-1);
  expect(file.name).toBe("Transactions_to_17-03-2026_for_WRENFIELD_TELECOM_(742).csv");
  const { charges, findings } = await readBillingFile(file.bytes);
  expect([findings, charges[0].errors]).toEqual([[], [{ code: 8107, text: "Telephone number not recognised" }]]);
  const agreed = { count: 6, pence: 4 * 350 + 125 + 75 };
  expect((await getBill(rig.auditor, 1)).totals).toMatchObject({
    billed: agreed,
    matched: agreed,
    missing: { count: 0 },
  });
  await expect(issueBill(rig.desk, { ...LINK, to: "2026-03-17" })).rejects.toThrow(/nothing unbilled/);
});

it("finds unknown, doubled, mismatched and missing charges, with their totals", async () => {
  const rig = await withHistory();
  await rig.rules({ checkPrices: true });
  const rows = [
    charge(1),
    charge(1),
    charge(2, { cli: cli(9), price: "4.00" }),
    charge(5, { cli: cli(999) }),
    charge(8),
    charge(3),
  ];
  const { billId } = await importBill(rig.desk, {
    ...LINK,
    content: `${table(rows)}\r\n,00-00-0000,2 orders,,2.50,`,
    commit: true,
  });
  expect(
    (await listBillLines(rig.desk, { id: billId, verdict: "queries" })).items.map((line) => [
      line.row,
      line.verdict,
      line.note,
    ]),
  ).toEqual([
    [3, "doubled", "It has already been charged."],
    [4, "mismatched", "The order is for 01632 960002. The list price is £3.50."],
    [5, "mismatched", "The order is rejected."],
    [6, "unknown", "This desk sent no such order."],
    [null, "missing", "It ended in this period, and no bill had it."],
  ]);
  const pence = Object.entries((await getBill(rig.desk, billId)).totals).map(([name, total]) => [name, total.pence]);
  expect(Object.fromEntries(pence)).toEqual({
    billed: 2400,
    matched: 700,
    doubled: 350,
    mismatched: 750,
    unknown: 350,
    incomplete: 250,
    missing: 350,
  });

  const next = await importBill(rig.desk, {
    ...LINK,
    content: table([charge(3, { date: "17-04-2026" }), charge(4)]),
    commit: true,
  });
  expect((await listBillLines(rig.desk, { id: next.billId })).items.map(({ verdict }) => verdict)).toEqual([
    "doubled",
    "matched",
  ]);
});

it("knows the same bill however it was saved, and takes none that it cannot read whole", async () => {
  const rig = await withHistory();
  const attempt = (content, more) => importBill(rig.desk, { ...LINK, content, commit: true, ...more });
  const { billId } = await attempt(table([charge(1)]));
  const resaved = Buffer.from(
    `\uFEFFMarch\r\n\r\n${table([charge(1, { date: "17 Mar 2026", price: "3,50", cli: "1632960001" })], ";")}`,
    "utf16le",
  );
  await expect(attempt(resaved)).rejects.toThrow(/already imported/);
  await expect(attempt(table([charge(2), charge(3, { price: "lots" })]))).rejects.toThrow(/Row 3, column E/);
  await expect(attempt(table([charge(2, { date: "03/04/2026" })]))).rejects.toThrow(/3 April 2026 or 4 March 2026/);
  await expect(attempt(table([charge(2)]), { filename: "Transactions_to_31-03-2026_for_X_(743).csv" })).rejects.toThrow(
    /operator 743/,
  );
  await deleteBill(rig.desk, { id: billId });
  expect((await attempt(resaved)).summary).toMatch(/£3.50/);
  expect([await rig.db.cpsBill.count(), await rig.db.entry.count({ where: { completedAt: null } })]).toEqual([1, 0]);
});
