import { expect, it } from "vitest";
import { correctFile } from "@/lib/mail/corrections/correct-file";
import { releaseHold } from "@/lib/mail/holds/remedies";
import { actOnEntries } from "@/lib/mail/queues/act-on-entries";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { sendDelivery } from "../answer/send-delivery";
import { readTradeAttention } from "../attention";
import { countLists } from "../orders/list-orders";
import { acceptDifferences, attachToOrder, dismissGenerations, dismissUnmatched, matchLine } from "../remedies";
import { aDelivery, anInvoice, anOrder, BOWL, JUG, MUG, tradeRig } from "../testing/rig";
import { catchUpJob } from "./catch-up";
import { followEntries, followFileJob } from "./follow-files";

it("never doubles an order, however it comes again", async () => {
  const { post, follow, send, orders, order, desk, admin, pending, db } = await tradeRig();
  const placed = anOrder("PO-1", [
    [MUG, 6],
    [BOWL, 4],
  ]);
  const first = await post(placed, { wait: true });
  await Promise.all([follow(first), follow(first), follow(first)]);
  await post(anOrder("po-1", [[MUG, 8]], { purpose: "amendment" }));

  const numbers = [first.entries[0].number];
  await actOnEntries(desk, { action: "receive", numbers });
  await actOnEntries(desk, { action: "reload", numbers });
  await releaseHold(desk, { id: (await send(first.text)).held[0].id });
  await post(placed, { generation: 1, version: 2 });
  await followEntries(
    admin,
    (await pending("MILL")).map(({ number }) => number),
  );
  const lines = [
    { product: MUG, quantity: 8 },
    { product: BOWL, quantity: 4 },
  ];
  expect(await orders()).toMatchObject([{ number: "PO-1", stage: "new", lines }]);
  const again = `Sent again: it repeats file ${first.fileId}`;
  expect((await order("PO-1")).steps.map(({ setAside }) => setAside)).toEqual([undefined, undefined, again, again]);

  await post(anOrder("PO-1", [[JUG, 1]]), { test: true });
  expect(await orders({ number: "PO-1" })).toMatchObject([{ test: false, lines }]);
  expect(await orders({ traffic: "test" })).toMatchObject([{ test: true, lines: [{ product: JUG }] }]);

  // A correction that changes the number leaves nothing under the old one, whichever file is followed first.
  for (const [number, wait] of [
    ["TYPO-1", false],
    ["TYPO-2", true],
  ]) {
    const wrong = await post(anOrder(number, [[JUG, 2]]), { wait });
    const segmentIndex = wrong.text.split("\n").findIndex((segment) => segment.startsWith("ORD="));
    const changes = [{ segmentIndex, elementIndex: 0, componentIndex: 0, value: number.replace("TYPO", "RIGHT") }];
    await follow(await correctFile(desk, { id: wrong.fileId, changes, reason: "A wrong number" }));
    await follow(wrong);
  }
  expect((await orders()).map(({ number }) => number)).toEqual(["RIGHT-2", "RIGHT-1", "PO-1"]);
  expect(await db.tradeLink.count({ where: { waiting: true } })).toBe(0);
});

it("attaches what comes in any order, and leaves to a person what matches nothing", async () => {
  const { post, order, orders, desk, auditor, clock } = await tradeRig();
  const attention = () => readTradeAttention(desk, 9);
  await post(anInvoice("N1", "PO-2", [[MUG, 6, { unitPrice: "4.5" }]]), { format: "x12" });
  await post(
    aDelivery("D1", "PO-2", [
      [MUG, 6, { packages: [{ id: "395216010000000018", quantity: "6" }] }],
      [JUG, 2],
    ]),
    { format: "edifact" },
  );
  expect((await attention()).unmatched.map(({ problem }) => problem)).toEqual(
    Array(2).fill("No order PO-2 has gone from SHOP to MILL."),
  );

  await post(
    anOrder(
      "PO-2",
      [
        [MUG, 6, { unitPrice: "4.2" }],
        [BOWL, 4],
      ],
      { latest: "2026-03-04" },
    ),
  );
  const { id, lines, strays, differences } = await order("PO-2");
  expect(differences).toEqual([`Line 1 (${MUG}): Invoice N1 has a price of 4.50, not 4.20.`]);
  expect(await attention()).toMatchObject({ unmatched: [{ number: "D1", orderId: id }], mismatched: [{ id }] });
  expect(await countLists(desk, {})).toEqual({
    new: 0,
    due: 1,
    late: 0,
    "part-delivered": 1,
    "not-invoiced": 0,
    mismatched: 1,
  });
  for (const q of ["o-2", "d1", BOWL, "395216010000000018"]) expect(await orders({ q })).toHaveLength(1);
  expect(await orders({ q: "D" })).toEqual([]);

  const choice = { id: strays[0].linkId, place: strays[0].place, line: lines[1].id };
  await expect(matchLine(auditor, choice)).rejects.toMatchObject({ code: "forbidden" });
  await matchLine(desk, choice);
  await acceptDifferences(desk, { id });
  clock.set(new Date("2026-03-05T09:00:00Z"));
  expect(await countLists(desk, {})).toMatchObject({ due: 0, late: 1, "not-invoiced": 1, mismatched: 0 });

  await post(aDelivery("D2", "P02", [[BOWL, 3]]));
  await post(aDelivery("D3", "ELSEWHERE", [[BOWL, 3]]), { generation: 5 });
  const { unmatched, generations } = await attention();
  expect(generations).toMatchObject([{ source: "MILL", kind: "delivery", missing: [{ first: 2, last: 4 }] }]);
  await expect(attachToOrder(desk, { id: unmatched[1].id, orderNumber: "PO-9" })).rejects.toThrow("No order PO-9");
  await attachToOrder(desk, { id: unmatched[1].id, orderNumber: "po-2" });
  await dismissUnmatched(desk, unmatched[0]);
  await expect(dismissUnmatched(desk, unmatched[0])).rejects.toMatchObject({ code: "conflict" });
  await dismissGenerations(desk, generations[0]);
  expect(await attention()).toMatchObject({
    unmatched: [],
    generations: [],
    mismatched: [{ stage: "delivered", late: false }],
  });
  expect((await order("PO-2")).differences.at(-1)).toContain("5 delivered, but 4 ordered");
});

it("catches up once with older files, large ones among them", async () => {
  const { post, send, hub, admin, db, orders, desk } = await tradeRig();
  const many = Array.from({ length: 2000 }, (_, at) =>
    anOrder(`BULK-${at}`, [
      [MUG, at + 1],
      [BOWL, 2],
    ]),
  );
  await post(many, { wait: true });
  await post(anOrder("OLD", [[MUG, 1, { notes: ["A \0 in a note"] }]]), { wait: true, format: "edifact" });
  await send("Not a document", { to: "MILL" });
  await send("*HEADER|RETANNV01|7\r\n*EOF\r\n", { to: "MILL" });
  await catchUpJob.run(admin);
  await runDueJobs(hub, [followFileJob, catchUpJob]);
  expect(await db.tradeOrder.count()).toBe(2001);
  expect(await orders({ number: "BULK-1999" })).toMatchObject([{ lines: [{ quantity: 2000 }, { quantity: 2 }] }]);
  expect((await readTradeAttention(desk, 9)).unmatched).toMatchObject([
    { problem: expect.stringContaining("could not be read") },
  ]);

  await post(anOrder("NEW", [[MUG, 1]]), { wait: true });
  await catchUpJob.run(admin);
  expect(await orders({ number: "NEW" })).toEqual([]);
});

it("knows an order with no number by its date, and stays quick for one that is sent over and over", async () => {
  const { post, orders, order, desk } = await tradeRig();
  const { text } = await post(anOrder("", [[MUG, 6]]));
  await post(anOrder("", [[MUG, 6]]), { generation: 1, version: 2 });
  await post(aDelivery("D1", undefined, [[MUG, 2, { orderDate: "2026-03-01" }]]));
  const [{ id, lines }, ...others] = await orders();
  const rest = { id, lines: [{ line: lines[0].id, quantity: 3 }] };
  expect([text.includes("ORD=::260301"), others, (await sendDelivery(desk, rest)).orderId]).toEqual([true, [], id]);
  await post(anOrder("", [[BOWL, 1]]));
  await expect(sendDelivery(desk, { id, lines: [{ line: lines[0].id, quantity: 1 }] })).rejects.toThrow("which order");

  for (let quantity = 1; quantity <= 45; quantity++) await post(anOrder("SAME", [[MUG, quantity]]), { format: "x12" });
  const { steps, ...same } = await order("SAME");
  expect([steps.length, same.lines]).toMatchObject([41, [{ quantity: "45", original: "1" }]]);
});

it("makes the same of files that are followed together as of each in turn, and a bad one holds up no other", async () => {
  async function outcome(together) {
    const { post, follow, orders, desk, db, hub } = await tradeRig();
    const receipts = [];
    for (const [document, envelope] of [
      [anOrder("", [[MUG, 6]])],
      [aDelivery("D1", undefined, [[MUG, 2, { orderDate: "2026-03-01" }]])],
      [anInvoice("N1", "PO-1", [[BOWL, 4]]), { format: "x12" }],
      [anOrder("PO-1", [[BOWL, 3]]), { format: "edifact" }],
      [anOrder("PO-2", [[JUG, 1]]), { generation: 4 }],
      [anOrder("PO-2", [[JUG, 9]], { purpose: "amendment" }), { generation: 5 }],
    ]) {
      receipts.push(await post(document, { wait: together, ...envelope }));
    }
    const followAll = (some) => follow({ entries: some.flatMap(({ entries }) => entries) });
    await followAll(receipts);
    const made = [await orders(), await readTradeAttention(desk, 9)];

    await db.$executeRaw`ALTER TABLE trade_document ADD CHECK (number <> 'BAD')`;
    const more = [];
    for (const number of ["BAD", "GOOD"]) more.push(await post(anOrder(number, [[MUG, 1]]), { wait: true }));
    await followAll(more);
    await runDueJobs(hub, [followFileJob]);
    expect(await orders({ number: "GOOD" })).toHaveLength(1);
    return JSON.parse(JSON.stringify(made, (key, value) => (key === "id" ? undefined : value)));
  }
  const [apart, together] = [await outcome(false), await outcome(true)];
  expect(apart[0].map(({ stage }) => stage)).toEqual(["new", "invoiced", "part-delivered"]);
  expect(together).toEqual(apart);
});
