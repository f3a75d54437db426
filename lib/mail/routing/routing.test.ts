import { describe, expect, it } from "vitest";
import { READ_LIMITS } from "@/lib/formats";
import { setSuspended, setSwitcher } from "@/lib/partners/adjust-partner";
import { addPartner } from "@/lib/partners/save-partner";
import { getFile } from "../files/get-file";
import { IDS, miscounted, order, testNetwork } from "../testing/network";
import { dismissGap, listGaps } from "./gaps";

const codes = (receipt) => receipt.held.map((hold) => hold.code);
const routes = (receipt) => receipt.entries.map((entry) => `${entry.source}>${entry.destination}`);

describe("routing from the data", () => {
  it.each([
    ["tradacoms", "ORDERS", "7"],
    ["edifact", "ORDERS", "7"],
    ["x12", "850", "000000007"],
  ])("delivers %s whole, named after its message", async (format, name, reference) => {
    const { send, content } = await testNetwork();
    const text = `\uFEFF${order(7, { format })}\x1a`;
    const { entries } = await send(text);
    expect(entries).toMatchObject([{ source: "SHOP", destination: "MILL", name, reference, test: false }]);
    expect(String(await content(entries[0].number))).toBe(text);
  });

  it("splits interchanges of mixed standards, delivering the good and holding the rest", async () => {
    const { send, content } = await testNetwork();
    const parts = [
      order(1),
      order(2, { format: "x12", to: "STRANGER" }),
      order(3, { format: "edifact", to: IDS.DEPOT }),
    ];
    const receipt = await send(parts.join(""));
    expect(routes(receipt)).toEqual(["SHOP>MILL", "SHOP>DEPOT"]);
    expect(receipt.held).toMatchObject([
      { code: "unknown-receiver", interchange: 1, reason: expect.stringContaining("STRANGER") },
    ]);
    expect(String(await content(receipt.entries[0].number))).toBe(parts[0]);
    expect(String(await content(receipt.entries[1].number))).toBe(parts[2]);
  });

  it("routes UTF-16 and hands on the very bytes", async () => {
    const { send, content } = await testNetwork();
    const bytes = Buffer.from(`\uFEFF${order(1)}`, "utf16le");
    expect(await content((await send(bytes)).entries[0].number)).toEqual(bytes);
  });

  it("routes thousands of interchanges, and holds a file that has more than the limit", async () => {
    const { send } = await testNetwork();
    const many = (count) => Array.from({ length: count }, (_, at) => order(at + 1)).join("");
    expect(codes(await send(many(READ_LIMITS.interchanges + 1)))).toEqual(["unreadable"]);
    expect((await send(many(3000))).entries).toHaveLength(3000);
  });

  it("takes a mailbox's code as an identity, in any letter case", async () => {
    const { send } = await testNetwork();
    expect(routes(await send(order(1, { format: "edifact", from: "shop", to: "Depot" })))).toEqual(["SHOP>DEPOT"]);
  });

  it("tells identities apart by qualifier, then by test or live use", async () => {
    const { send, admin } = await testNetwork();
    const mailboxes = [
      { code: "BY-14", ediIds: [{ value: "ACME", qualifier: "14" }] },
      { code: "BY-ZZ", ediIds: [{ value: "ACME", qualifier: "zz" }] },
      { code: "BY-ZZ-TEST", ediIds: [{ value: "acme", qualifier: "ZZ", use: "test" }] },
    ];
    await addPartner(admin, { name: "Acme", mailboxes });
    const to = (control, qualifier, test) =>
      send(order(control, { format: "edifact", to: { id: "ACME", qualifier }, test }));

    expect((await to(1, "14")).entries).toMatchObject([{ destination: "BY-14", test: false }]);
    expect((await to(2, "ZZ")).entries).toMatchObject([{ destination: "BY-ZZ", test: false }]);
    expect((await to(3, "ZZ", true)).entries).toMatchObject([{ destination: "BY-ZZ-TEST", test: true }]);
    expect((await to(4, "14", true)).entries).toMatchObject([{ destination: "BY-14", test: true }]);
    expect(codes(await to(5, "01"))).toEqual(["unknown-receiver"]);
    expect((await to(6, "")).held[0].reason).toContain("could be BY-14 or BY-ZZ");
  });

  it("lets only a switcher send for another mailbox, and not the reverse", async () => {
    const { send, admin, done } = await testNetwork();
    expect(codes(await send(order(1), { mailbox: "DEPOT" }))).toEqual(["sender-not-allowed"]);
    await setSwitcher(admin, { mailbox: "SHOP", other: "DEPOT" });
    expect(routes(await send(order(1), { mailbox: "DEPOT" }))).toEqual(["SHOP>MILL"]);
    expect(await done("SHOP")).toHaveLength(1);
    expect(codes(await send(order(2, { from: IDS.DEPOT })))).toEqual(["sender-not-allowed"]);
  });

  it("flags errors and delivers, unless the receiver holds on them", async () => {
    const lenient = await testNetwork();
    expect((await lenient.send(miscounted(1))).entries).toMatchObject([{ errorCount: 1 }]);
    const strict = await testNetwork({ MILL: { holdOnErrors: true } });
    const receipt = await strict.send(miscounted(1) + order(2));
    expect([codes(receipt), routes(receipt)]).toEqual([["has-errors"], ["SHOP>MILL"]]);
  });
});

describe("holding", () => {
  it.each([
    ["unknown-sender", order(1, { from: "9520000000998" }), {}, /sender 9520000000998 is not an identity of SHOP/],
    ["unknown-sender", order(1, { from: { id: "", name: "A SHOP" } }), {}, /no ID for its sender/],
    ["unknown-mailbox", "hello", { to: "nowhere" }, /addressed to NOWHERE/],
    ["cut-short", order(1).replace(/END=.*/, ""), {}, /no closing END/],
    ["cut-short", order(1).replace(/END=.*/, ""), { to: "MILL" }, /no closing END/],
    ["not-edi", "Dear Mill, please send LISA some flour.", {}, /no TRADACOMS, EDIFACT or X12 envelope/],
    ["sender-not-allowed", order(1, { from: IDS.DEPOT }), { to: "MILL" }, /is DEPOT, but the file came from SHOP/],
  ])("holds with %s, stored and not delivered", async (code, text, options, reason) => {
    const { send, db, desk } = await testNetwork();
    const receipt = await send(text, options);
    expect(receipt).toMatchObject({ entries: [], held: [{ code, reason: expect.stringMatching(reason) }] });
    expect((await getFile(desk, { id: receipt.fileId })).size).toBe(text.length);
    expect(await db.entry.count()).toBe(0);
  });

  it("needs no identities for a file that its sender addressed", async () => {
    const { send } = await testNetwork();
    const text = order(1, { from: "NEW1", to: "NEW2" }) + order(2, { from: "NEW1", to: "NEW3" });
    expect((await send(text, { to: "DEPOT" })).entries).toMatchObject([{ destination: "DEPOT", size: text.length }]);
  });

  it("holds an exchange that either side's list leaves out", async () => {
    const { send } = await testNetwork({ DEPOT: { exchangeWith: ["MILL"] } });
    expect(codes(await send("x", { to: "DEPOT" }))).toEqual(["exchange-forbidden"]);
    expect(codes(await send("x", { mailbox: "DEPOT", to: "SHOP" }))).toEqual(["exchange-forbidden"]);
    expect(routes(await send("x", { mailbox: "DEPOT", to: "MILL" }))).toEqual(["DEPOT>MILL"]);
  });

  it("holds what is from or to a suspended partner", async () => {
    const { send, admin, partners } = await testNetwork();
    await setSuspended(admin, { id: partners.MILL.id, suspended: true });
    expect(codes(await send(order(1)))).toEqual(["suspended"]);
    expect(codes(await send("x", { mailbox: "MILL", to: "SHOP" }))).toEqual(["suspended"]);
  });
});

describe("duplicates", () => {
  it("are judged by parties and control reference, not by name or bytes", async () => {
    const { send } = await testNetwork();
    const first = await send(order("A1"), { filename: "one.edi" });
    const again = await send(order("A1").replace("PO-1", "PO-2"), { filename: "two.edi" });
    expect(again.held).toMatchObject([
      { code: "duplicate", reason: expect.stringContaining(`in file ${first.fileId}`) },
    ]);
    expect(codes(await send(order("A1"), { to: "MILL" }))).toEqual(["duplicate"]);

    for (const other of [
      order("A2"),
      order("A1", { to: IDS.DEPOT }),
      order("A1", { test: true }),
      order("A1", { format: "edifact" }),
    ]) {
      expect(codes(await send(other, { filename: "one.edi" }))).toEqual([]);
    }
  });

  it("are found within one file", async () => {
    const { send } = await testNetwork();
    const receipt = await send(order(1) + order(1));
    expect([routes(receipt), codes(receipt)]).toEqual([["SHOP>MILL"], ["duplicate"]]);
    expect(codes(await send(order(2) + order(2), { to: "MILL" }))).toEqual(["duplicate"]);
  });

  it("do not include the whole file that follows one cut short", async () => {
    const { send } = await testNetwork();
    await send(order(1).slice(0, -10));
    expect(routes(await send(order(1)))).toEqual(["SHOP>MILL"]);
  });

  it("cannot slip through by arriving together", async () => {
    const { send, pending } = await testNetwork();
    const [toMill, toDepot] = [order(1), order(1, { to: IDS.DEPOT })];
    await Promise.all(Array.from({ length: 10 }, (_, at) => send(at % 2 ? toMill + toDepot : toDepot + toMill)));
    expect([(await pending("MILL")).length, (await pending("DEPOT")).length]).toEqual([1, 1]);
  });
});

describe("gaps in control numbers", () => {
  const spans = async (ctx) => (await listGaps(ctx, {})).items.map(({ first, last }) => `${first}-${last}`).sort();
  const findings = async (ctx, { fileId }) =>
    (await getFile(ctx, { id: fileId })).findings.map((finding) => finding.code);

  it("open when a number is skipped, and close as the late files come", async () => {
    const { send, desk } = await testNetwork();
    await send(order("000001"));
    expect(await findings(desk, await send(order("000005")))).toEqual(["sequence.gap"]);
    expect(await spans(desk)).toEqual(["2-4"]);
    expect(await findings(desk, await send(order("000003")))).toEqual(["sequence.late"]);
    expect(await spans(desk)).toEqual(["2-2", "4-4"]);
    await send(order("000004") + order("000002"));
    expect(await spans(desk)).toEqual([]);
  });

  it("are not opened by a jump past the window, or with the window off", async () => {
    const { send, desk } = await testNetwork({ SHOP: { sequenceWindow: 5 }, DEPOT: { sequenceWindow: 0 } });
    await send(order(1));
    expect(await findings(desk, await send(order(7)))).toEqual(["sequence.jump"]);
    const fromDepot = (control) => send(order(control, { from: IDS.DEPOT }), { mailbox: "DEPOT" });
    await fromDepot(1);
    expect(await findings(desk, await fromDepot(3))).toEqual([]);
    expect(await spans(desk)).toEqual([]);
  });

  it("can be dismissed once", async () => {
    const { send, desk, auditor } = await testNetwork();
    await send(order(1) + order(3));
    const [gap] = (await listGaps(desk, { mailbox: "mill" })).items;
    await expect(dismissGap(auditor, gap)).rejects.toMatchObject({ code: "forbidden" });
    await dismissGap(desk, gap);
    expect(await spans(desk)).toEqual([]);
    await expect(dismissGap(desk, gap)).rejects.toMatchObject({ code: "conflict" });
  });
});
