import { expect, it } from "vitest";
import { gs1CheckDigit } from "@/lib/formats";
import { collect } from "@/lib/mail/store/read-content";
import { setSuspended } from "@/lib/partners/adjust-partner";
import { saveDocumentRules } from "@/lib/partners/profiles/document-rules";
import { race } from "@/lib/platform/testing/test-hub";
import { readTradeAttention } from "../attention";
import { getOrder } from "../orders/get-order";
import { anOrder, BOWL, expectSound, JUG, MUG, tradeRig } from "../testing/rig";
import { scanPages } from "../testing/scan";
import { acknowledgeOrder } from "./acknowledge-order";
import { amendOrder, cancelOrder, chaseOrder } from "./change-order";
import { draftLetter, draftOrder } from "./drafts";
import { packPallets } from "./pack-pallets";
import { placeOrder } from "./place-order";
import { printPallets } from "./print-pallets";
import { sendDelivery } from "./send-delivery";
import { sendInvoice } from "./send-invoice";

const PAIR = { buyer: "SHOP", supplier: "MILL" };
const LINES = [
  { product: MUG, description: "Mug", quantity: 10, unitPrice: "4.2" },
  { product: BOWL, description: "Bowl", quantity: 4, unitPrice: "6.1" },
];
const draft = async (ctx, id, kind, more = {}) => (await draftLetter(ctx, { id, kind, ...more })).values;
const withLines = (values, ...changes) => ({
  ...values,
  lines: values.lines.map((line, at) => ({ ...line, ...changes[at] })),
});

it("packs B&Q loads, numbers them in the partner's sequence, and prints labels that scan", async () => {
  const { post, order, desk, admin, auditor, db, partners } = await tradeRig();
  await saveDocumentRules(admin, {
    mailbox: "SHOP",
    rules: { sendProfile: "bq-store-orders", receiveProfile: "bq-asn" },
  });
  const priced = (reference) => ({ reference, unitPrice: "4.2" });
  const orders = [
    anOrder("400000001", [
      [MUG, 100, priced("00001")],
      [BOWL, 40, priced("00002")],
    ]),
    anOrder("400000002", [[JUG, 5, priced("00001")]]),
  ];
  await post(orders, { profile: "bq-store-orders", control: "50012100000156", generation: 156 });
  const [{ id, offers }, other] = [await order("400000001"), await order("400000002")];
  expect(offers).toEqual(["acknowledgement", "delivery", "invoice", "amendment", "cancellation"]);

  const values = await draft(desk, id, "delivery");
  await expect(sendDelivery(desk, values)).rejects.toThrow("must be packed onto pallets");
  const [mugs] = packPallets([{ quantity: 60, perPallet: "25" }]);
  const first = {
    ...withLines(values, { quantity: 60, pallets: mugs }, { quantity: 9, pallets: [{ pallet: 3, quantity: 9 }] }),
    ssccPrefix: "9521601",
  };
  await expect(sendDelivery(auditor, first)).rejects.toMatchObject({ code: "forbidden" });
  await expect(sendDelivery(desk, { ...first, deliveryDate: "2026-06-01" })).rejects.toThrow(
    /Nothing was sent.*30 days/,
  );
  await setSuspended(admin, { id: partners.SHOP.id, suspended: true });
  await expect(sendDelivery(desk, first)).rejects.toThrow("suspended");
  await setSuspended(admin, { id: partners.SHOP.id, suspended: false });
  const preview = await sendDelivery(desk, { ...first, preview: true });
  expect([preview.findings, await db.file.count()]).toEqual([[], 1]);

  // Of two clerks who send the same load, one finds too little left.
  const { won, lost } = await race([sendDelivery(desk, first), sendDelivery(desk, first)]);
  expect([won.map(({ text }) => text), lost[0].message]).toEqual([
    [preview.text],
    expect.stringContaining("only 40 left"),
  ]);
  expect(won[0].documents).toMatchObject([
    { number: "5003212603020001", split: true, lines: [{ final: false }, { final: false }] },
  ]);
  const ssccs = [1, 2, 3].map((serial) => `3952160100000000${serial}`).map((body) => body + gs1CheckDigit(body));
  const print = async (sheet) => collect((await printPallets(auditor, { id: won[0].documentId, sheet })).bytes);
  expect(scanPages(await print("labels"))).toEqual(ssccs.map((sscc) => `]C100${sscc}`));
  expect((await print("manifest")).toString("latin1").match(/\/Type \/Page\n/g)).toHaveLength(1);

  const rest = await draft(desk, id, "delivery", { with: String(other.id) });
  const second = await sendDelivery(desk, withLines(rest, ...packPallets(rest.lines).map((pallets) => ({ pallets }))));
  expect(second.documents).toMatchObject([{ number: "5003212603020002", origin: { control: "2", generation: 2 } }]);
  for (const sent of [won[0], second]) expectSound(sent, "bq-asn");
  expect((await order("400000002")).stage).toBe("delivered");

  const invoice = await draft(desk, id, "invoice");
  expect(invoice.lines.map(({ quantity }) => quantity)).toEqual(["60", "9", "40", "31"]);
  await expect(sendInvoice(desk, invoice)).rejects.toMatchObject({ fields: { vatNumber: expect.any(String) } });
  await expect(sendInvoice(desk, withLines(invoice, { quantity: 61 }))).rejects.toThrow("only 100 left to invoice");
  const invoiced = await sendInvoice(desk, { ...invoice, vatNumber: "123456782", number: "N1" });
  expect(invoiced).toMatchObject({ findings: [], documents: [{ totals: { vat: "117.6", payable: "705.6" } }] });
  expect(await order("400000001")).toMatchObject({ stage: "invoiced", differences: [], offers: [] });
  await expect(sendInvoice(desk, { ...(await draft(desk, other.id, "invoice")), number: "n1" })).rejects.toThrow(
    "sent already",
  );

  const placed = await placeOrder(desk, { ...(await draftOrder(desk, PAIR)), lines: LINES });
  expect(placed.documents[0].origin).toMatchObject({ control: "50012100000157", generation: 157 });
  const cancelled = await cancelOrder(desk, { id: placed.orderId });
  for (const sent of [placed, cancelled]) expectSound(sent, "bq-store-orders");
  expect([cancelled.text.match(/\+CAN'/g).length, (await getOrder(desk, { id: placed.orderId })).stage]).toEqual([
    2,
    "cancelled",
  ]);
});

it("takes an order from placing to invoice in each syntax", async () => {
  const { desk, db } = await tradeRig();
  for (const format of ["tradacoms", "edifact", "x12"]) {
    const sent = [
      await placeOrder(desk, { ...PAIR, format, lines: LINES, latest: "2026-03-09", test: format === "x12" }),
    ];
    const id = sent[0].orderId;
    const state = () => getOrder(desk, { id });
    const amendment = {
      ...withLines(await draft(desk, id, "amendment"), { quantity: 12 }),
      added: [
        { product: JUG, quantity: 2, unitPrice: 30 },
        { product: MUG, quantity: 1 },
      ],
    };
    sent.push(await amendOrder(desk, amendment));
    await expect(amendOrder(desk, amendment)).rejects.toMatchObject({ code: "conflict" });
    const { lines } = await state();
    sent.push(await cancelOrder(desk, { id, lines: [lines[3].id] }));
    if (format === "tradacoms") sent.push(await chaseOrder(desk, { id }));
    else await expect(chaseOrder(desk, { id })).rejects.toThrow("no chaser");
    sent.push(await acknowledgeOrder(desk, { id, lines: [{ line: lines[1].id, reply: "quantity", quantity: 3 }] }));
    expect(await state()).toMatchObject({
      stage: "acknowledged",
      lines: ["12", "3", "2", "0"].map((outstanding) => ({ outstanding })),
    });

    const delivery = withLines(await draft(desk, id, "delivery"), {
      pallets: [
        { pallet: 1, quantity: 5 },
        { pallet: 2, quantity: 7 },
      ],
    });
    sent.push(await sendDelivery(desk, { ...delivery, ssccPrefix: "9521601", carrier: "Quick & Co" }));
    const invoice = withLines(await draft(desk, id, "invoice"), {}, {}, { vatCode: "A", standardPart: "10" });
    const charges = [{ code: "Z13", amount: "7.5", vatCode: "S" }];
    sent.push(await sendInvoice(desk, { ...invoice, charges, settlementPercent: "2.5", vatNumber: "123456782" }));
    sent.forEach((each) => expectSound(each));
    const { stage, differences, ...done } = await state();
    expect([format, stage, done.lines.map(({ invoiced }) => invoiced)]).toEqual([
      format,
      "invoiced",
      ["12", "3", "2", "0"],
    ]);
    expect(differences).toEqual([expect.stringContaining("3 of 4 will be supplied")]);
  }
  expect(await readTradeAttention(desk, 9)).toMatchObject({ unmatched: [], generations: [] });
  expect([await db.tradeLink.count({ where: { waiting: true } }), await db.gap.count()]).toEqual([0, 0]);
});

it("keeps to the book trade's, M&S's, CSCS's and Uniform's own guides", async () => {
  const { desk, pending, order } = await tradeRig();
  const books = [
    { product: "978-0-00-000000-2", quantity: 2, retailPrice: "9.99" },
    { product: "9780000000019", quantity: 2 },
    { product: "9780000000026", quantity: 1 },
  ];
  const placed = await placeOrder(desk, { ...PAIR, profile: "bic", lines: books });
  const id = placed.orderId;
  await expect(amendOrder(desk, { id })).rejects.toThrow("no amendment");
  const chased = await chaseOrder(desk, { id });
  expect(chased.text).toContain("DNB=2+1++043:2:096:1'");

  // The three line examples of the invoice guide's section 6, and its sundry charge.
  const less = { discountPercent: 40 };
  const figures = [
    less,
    { ...less, price: "8.50", vatCode: "S" },
    { ...less, price: "33.49", vatCode: "A", standardPart: "22.50" },
  ];
  const charges = [{ code: "Z13", amount: "7.50", vatCode: "Z" }];
  const invoice = await sendInvoice(desk, {
    ...withLines(await draft(desk, id, "invoice"), ...figures),
    charges,
    vatNumber: "123456782",
  });
  expect(invoice.text.match(/(?<=^ILD=1\+\d\+[^+]+\+\+\+).*/gm)).toEqual([
    "1+2+59950+119900+Z+0++++99900++99900+79900+40000'",
    "1+2+51000+102000+S+20000++++102000++85000+68000+40000'",
    "1+1+200900+200900+A+0+0+++379900++334900+134000+40000'",
    "1+1+65900+65900+Z+0+1+++++109900+44000+40000'",
    "1+1+135000+135000+S+20000+2+++++225000+90000+40000'",
    "+1+75000+75000+Z+0+++++++++++G'",
  ]);
  expect(invoice).toMatchObject({
    findings: [],
    documents: [{ totals: { lines: "49.78", vat: "4.74", payable: "54.52" } }],
  });
  for (const sent of [placed, chased, invoice]) expectSound(sent, "bic");

  const depot = { ...PAIR, location: "BT", vendorCode: "1501", latest: "2026-03-04", lines: LINES };
  expectSound(await placeOrder(desk, { ...depot, profile: "cscs" }), "cscs");
  await expect(placeOrder(desk, { ...depot, profile: "ms", latest: "" })).rejects.toThrow("Nothing was sent");
  const food = await placeOrder(desk, { ...depot, profile: "ms" });
  const split = await amendOrder(desk, withLines(await draft(desk, food.orderId, "amendment"), { quantity: 8 }));
  for (const sent of [food, split, await cancelOrder(desk, { id: food.orderId })]) expectSound(sent, "ms");

  const uniform = await placeOrder(desk, {
    ...PAIR,
    format: "uniform",
    number: "7710",
    account: "P2040",
    location: "3",
    lines: [...LINES, LINES[0]],
  });
  const replies = [
    { reply: "later", date: "2026-04-01" },
    { reply: "discontinued" },
    { reply: "price", unitPrice: "4.5" },
  ];
  const ack = await acknowledgeOrder(desk, {
    ...withLines(await draft(desk, uniform.orderId, "acknowledgement"), ...replies),
    number: "S1",
  });
  expect([ack.filename, ...ack.text.trim().split("\r\n")]).toEqual([
    "p2040-3_edi_7710_ack.txt",
    "V1.0,7710,AE,3,S1,03/02/26,,",
    "1,SHIPDATE,04/01/26,10",
    `2,DISC,${BOWL},`,
    "3,PRICE,4.50,",
  ]);
  for (const sent of [uniform, ack]) expectSound(sent);
  expect((await pending("SHOP")).at(-1).name).toBe("ACK");
  expect((await order("7710")).lines.map(({ answer }) => answer.status)).toEqual([
    "back-ordered",
    "rejected",
    "changed",
  ]);
});
