import fc from "fast-check";
import { expect, it } from "vitest";
import { readDocuments, writeInterchange } from "@/lib/formats";
import { gapsIn, withGeneration } from "../follow/generations";
import { aDelivery, anInvoice, anOrder, BOWL, JUG, MUG } from "../testing/documents";
import { foldOrder } from "./fold-order";

/** Each is a file of its own, in the next generation, unless its `origin` says otherwise. */
const file = (documents, format = "tradacoms") =>
  documents.map(({ fileId, ...data }, at) => ({
    ...{ linkId: at, documentId: at, fileId: fileId ?? at + 1, position: at, format, quoted: "PO", choices: {} },
    ...{ correctedBy: null, receivedAt: new Date("2026-03-02") },
    data: { ...data, origin: { generation: at + 1, interchange: 0, ...data.origin } },
  }));
const fold = (documents, format) => foldOrder(file(documents, format)).order;
const column = (order, name) => order.lines.map((line) => line[name]);
const changes = (order, step) => order.steps[step].changes.map(({ text }) => text.replace(/ \(\d+\)/, ""));
const ref = (reference, more) => ({ reference, ...more });
const PLACED = anOrder("PO", [
  [MUG, 6, ref("00010")],
  [BOWL, 4, ref("00020")],
]);

it("amends, cancels and chases lines, and says what changed", () => {
  const amended = [
    [MUG, 9, ref("10", { unitPrice: "4" })],
    [BOWL, 4, ref("20", { change: "cancelled" })],
    [MUG, 2, ref("30")],
  ];
  const order = fold([
    PLACED,
    anOrder("PO", amended, { purpose: "amendment", latest: "2026-03-09" }),
    anOrder(
      "PO",
      [
        [MUG, 2, ref("30")],
        [JUG, 1],
      ],
      { purpose: "chaser" },
    ),
    anOrder("PO", [[MUG, 1, ref("10")]], { variety: "return" }),
  ]);
  expect(column(order, "quantity")).toEqual(["9", "0", "2"]);
  expect(changes(order, 1)).toEqual([
    "Deliver by: 9 Mar 2026",
    "Line 10: quantity 6 → 9",
    "Line 10: price 4.00",
    "Line 00020: all 4 cancelled",
    "Line 30: 2 added",
  ]);
  expect([changes(order, 2), changes(order, 3)]).toEqual([["Line 30: 2 chased"], ["Line 10: 1 to be returned"]]);
  expect(order.strays).toMatchObject([{ linkId: 2, place: 1 }]);

  const cancellation = anOrder("PO", [[BOWL, 4]], { purpose: "cancellation" });
  expect(fold([PLACED, cancellation])).toMatchObject({ stage: "new", lines: [{ quantity: "6" }, { quantity: "0" }] });
  expect(fold([PLACED, cancellation], "x12").stage).toBe("cancelled");
  expect(fold([cancellation])).toBeUndefined();
  expect(fold([{ ...PLACED, variety: "return" }]).header.variety).toBe("return");
});

it("moves quantities between depots, and keeps the total", () => {
  const to = (code, quantity, more) => anOrder("PO", [[MUG, quantity, ref("10")]], { deliverTo: { code }, ...more });
  const [final, split] = [
    { variety: "final", fileId: 1 },
    { variety: "depot-split", purpose: "amendment", fileId: 2 },
  ];
  const order = fold([
    ...[to("A", 60, final), to("B", 80, final), to("B", 50, split), to("C", 30, split)],
    aDelivery("D1", "PO", [[MUG, 50, { orderLine: "10" }]], { deliverTo: { code: "B" } }),
  ]);
  expect(order.lines.map((line) => [line.location, line.quantity, line.outstanding].join())).toEqual([
    "A,60,60",
    "B,50,0",
    "C,30,30",
  ]);
  expect(changes(order, 2)).toEqual(["Line 10 to B: quantity 80 → 50"]);
});

it.each([
  [
    "edifact",
    "ORDCHG",
    [
      ["BGM", "230", "C1", "4"],
      ["RFF", ["ON", "PO"]],
      ["LIN", "2", "3", [BOWL, "EN"]],
      ["QTY", ["21", "7"]],
      ["UNS", "S"],
    ],
  ],
  [
    "x12",
    "860",
    [
      ["BCH", "04", "SA", "PO", "", "", "20260301"],
      ["POC", "2", "QI", "7", "3", "EA", "", "", "EN", BOWL],
      ["CTT", "1", "7"],
    ],
  ],
])("takes a change in %s as touching only its own lines, and a replacement as the whole", (format, type, segments) => {
  const envelope = { format, sender: { id: "SHOP" }, receiver: { id: "MILL" }, control: "1", date: new Date(0) };
  const { documents, findings } = readDocuments(
    Buffer.from(writeInterchange({ ...envelope, messages: [{ type, segments }] })),
  );
  expect([findings, documents[0].number]).toEqual([[], "PO"]);
  const placed = anOrder("PO", [
    [MUG, 6],
    [BOWL, 4],
  ]);
  expect(column(fold([placed, documents[0]], format), "quantity")).toEqual(["6", "7"]);
  expect(column(fold([placed, anOrder("PO", [[BOWL, 7]], { purpose: "amendment" })], format), "quantity")).toEqual([
    "0",
    "7",
  ]);
});

it("matches by reference before product, and fills repeated products in turn", () => {
  const placed = anOrder("PO", [
    [MUG, 1],
    [MUG, 2],
    [MUG, 3],
    [BOWL, 5],
  ]);
  const order = fold([
    placed,
    aDelivery("D1", "PO", [
      [MUG, 3, { orderLine: "3" }],
      [`0${MUG}`, 2],
      [JUG, 4, { orderLine: "4", final: true }],
    ]),
  ]);
  expect(column(order, "delivered")).toEqual(["1", "1", "3", "4"]);
  expect(order.lines[3].differences.map(({ about }) => about)).toEqual(["product", "delivered"]);
  expect(column(order, "outstanding")).toEqual(["0", "1", "0", "0"]);
});

it("counts an invoice once, takes off credits, and lets it stand for a delivery notice", () => {
  const invoice = anInvoice("N1", "PO", [
    [MUG, 6],
    [BOWL, 4],
  ]);
  expect(fold([PLACED, invoice, { ...invoice, copy: true }])).toMatchObject({ stage: "invoiced", differences: [] });
  const short = [
    PLACED,
    aDelivery("D1", "PO", [
      [MUG, 6],
      [BOWL, 3],
    ]),
    invoice,
  ];
  expect(fold(short).differences).toEqual([`Line 00020 (${BOWL}): 4 invoiced, but 3 delivered.`]);
  expect(fold([...short, anInvoice("C1", "PO", [[BOWL, 1]], { creditNote: true })]).differences).toEqual([]);
});

it("lets no resending undo an amendment or add a depot", () => {
  const control = (number) => ({ origin: { generation: undefined, control: number } });
  const amended = anOrder("PO", [[MUG, 9, ref("10", { change: "amended" })]], {
    purpose: "amendment",
    ...control("2"),
  });
  const resent = fold([{ ...PLACED, ...control("1") }, amended, { ...PLACED, ...control("3") }], "edifact");
  expect(column(resent, "quantity")).toEqual(["9", "4"]);
  const final = (code, version) => ({
    ...PLACED,
    variety: "final",
    deliverTo: { code },
    origin: { generation: 1, version },
  });
  expect(column(fold([final("A", 1), final("B", 2)]), "location")).toEqual(["B", "B"]);
});

it("comes to the same lines in any order of arrival, with any retransmissions", () => {
  const lines = fc.uniqueArray(fc.tuple(fc.constantFrom(MUG, BOWL, JUG), fc.integer({ min: 1, max: 9 })), {
    selector: ([gtin]) => gtin,
    minLength: 1,
  });
  const later = fc.tuple(fc.constantFrom("amendment", "cancellation", "delivery", "invoice"), lines);
  const story = fc
    .tuple(lines, fc.array(later, { maxLength: 6 }))
    .map(([first, rest]) =>
      [
        anOrder("PO", first),
        ...rest.map(([what, given], at) =>
          what === "delivery"
            ? aDelivery(`D${at}`, "PO", given)
            : what === "invoice"
              ? anInvoice(`N${at}`, "PO", given)
              : anOrder("PO", given, { purpose: what }),
        ),
      ].map((data, at) => ({ ...data, origin: { generation: at + 1 } })),
    );
  const arrivals = story.chain((told) =>
    fc.subarray(told).chain((again) => {
      const all = [...told, ...again.map((data) => ({ ...data, origin: { ...data.origin, version: 2 } }))];
      return fc.tuple(fc.constant(told), fc.shuffledSubarray(all, { minLength: all.length }));
    }),
  );
  const outcome = ({ stage, lines: all }) => [
    stage,
    all.map((line) => [line.id, line.quantity, line.delivered, line.invoiced]),
  ];
  fc.assert(
    fc.property(arrivals, ([told, arrived]) => void expect(outcome(fold(arrived))).toEqual(outcome(fold(told)))),
    { seed: 7, numRuns: 200 },
  );
});

it("finds missed generations in any order, and across 9999", () => {
  const missed = (...generations) => gapsIn(generations.reduce(withGeneration, []));
  expect(missed(3, 1, 3)).toEqual([{ first: 2, last: 2 }]);
  expect([missed(9998, 9999, 1, 2), missed(2, 9999, 1)]).toEqual([[], []]);
  expect(missed(9998, 2)).toEqual([{ first: 9999, last: 1 }]);
});
