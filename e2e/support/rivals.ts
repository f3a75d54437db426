import { writeInterchange } from "../../lib/formats";
import { expect, post } from "./fixtures";

/** One order from a mailbox to another, with `mark` in its number, its control reference and its product. */
function order(from, to, mark) {
  const segments = [
    ["BGM", "220", `PO-${mark}`],
    ["DTM", ["137", "20260302", "102"]],
    ["LIN", "1", "", [`SKU-${mark}`, "SA"]],
    ["QTY", ["21", "6"]],
    ["UNS", "S"],
  ];
  const envelope = { format: "edifact", sender: { id: from }, receiver: { id: to }, date: new Date("2026-03-02") };
  return writeInterchange({ ...envelope, control: mark, messages: [{ type: "ORDERS", segments }] });
}

/** A wrong trailer, whose finding quotes the control reference. */
const spoiled = (text) => text.replace(/(UNZ\+1\+\w+)/, "$1X");

/**
 * LARCH and its rival ZEBRA both supply SHOP. All that LARCH may not see has ZEBRA in it: the rival's name, mailbox,
 * people and documents, the staff's names, and a file for LARCH that is still held.
 */
export async function addRivals(hub) {
  const admin = await hub.client("admin");
  const partners = { SHOP: "Quay Stores", LARCH: "Larch Joinery", ZEBRA: "Zebra Timber" };
  for (const [code, name] of Object.entries(partners)) {
    const mailboxes = [{ code, ediIds: [`${code}-ID`], exchangeWith: code === "ZEBRA" ? ["SHOP"] : undefined }];
    expect((await post(admin, "/partners", { name, mailboxes })).status).toBe(201);
  }
  const { token } = await (await post(admin, "/tokens", { name: "Zebra of the staff", role: "desk" })).json();
  const staff = (route, init) => admin(route, { ...init, headers: { authorization: `Bearer ${token}` } });
  const send = async (from, query, text) => (await post(staff, `/mailboxes/${from}/send?${query}`, text)).json();

  const forBoth = [
    spoiled(order("SHOP", "LARCH", "LARCH1")),
    spoiled(order("SHOP", "ZEBRA", "ZEBRA1")),
    order("SHOP", "ZEBRA9", "ZEBRA2"),
  ];
  const sent = {
    shared: await send("SHOP", "filename=monday.edi&feedback=ZEBRA", forBoth.join("")),
    rivals: await send("ZEBRA", "to=SHOP&filename=zebra.txt&reference=ZEBRA3", "Prices of ZEBRA3"),
    undelivered: await send("SHOP", "filename=zebra-cut.edi", order("SHOP", "LARCH", "ZEBRA4").replace(/UNZ.*/s, "")),
    own: await send("LARCH", "to=SHOP&filename=larch.txt", "Prices of LARCH2"),
    ownHeld: await send("LARCH", "filename=note.txt", "No envelope"),
    collected: await send("SHOP", "to=LARCH&filename=terms.txt", "Terms for LARCH3"),
  };
  expect(Object.values(sent).map(({ entries, held }) => `${entries.length} ${held.length}`)).toEqual([
    "2 1",
    "1 0",
    "0 1",
    "1 0",
    "0 1",
    "1 0",
  ]);
  await post(staff, `/entries/${sent.collected.entries[0].number}/received`);
  const list = async (route) => (await (await admin(route)).json()).items;
  await expect.poll(async () => (await list("/search?kind=order")).length, { timeout: 60_000 }).toBe(2);
  await expect.poll(async () => (await (await admin("/search?q=terms")).json()).indexing).toBe(false);
  const orders = Object.fromEntries((await list("/trade/orders")).map(({ id, supplier }) => [supplier.mailbox, id]));
  expect(
    (await post(admin, "/archive/holds", { kind: "order", id: orders.LARCH, reason: "Dispute with Zebra" })).status,
  ).toBe(201);
  return { admin, sent, orders };
}
