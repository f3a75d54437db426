import { expect, test } from "vitest";
import { listFiles } from "@/lib/mail/files/list-files";
import { listHolds } from "@/lib/mail/holds/list-holds";
import { getFileShare } from "@/lib/mail/own/get-share";
import { sendAsCaller } from "@/lib/mail/own/send";
import { actOnEntries, actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { downloadEntry } from "@/lib/mail/queues/download-entries";
import { listEntries } from "@/lib/mail/queues/list-entries";
import { collect } from "@/lib/mail/store/read-content";
import { IDS, miscounted, order, testNetwork } from "@/lib/mail/testing/network";
import { authorise } from "@/lib/platform/access/roles";
import { addToken, findTokenActor } from "@/lib/platform/access/tokens";
import { withOversight } from "../testing/auditor";

async function withPartners(rules) {
  const rig = withOversight(await testNetwork(rules));
  async function as(partner) {
    const { token } = await addToken(rig.admin, { name: partner, role: "partner", partner });
    return { ...rig.hub, actor: await findTokenActor(rig.hub, token) };
  }
  return { ...rig, shop: await as("shop"), mill: await as("MILL"), depot: await as("DEPOT") };
}

test("each receiver of a file has only its own share of it, and no filter or search tells of the rest", async () => {
  const { send, shop, mill, depot, catchUp, results, desk } = await withPartners();
  const [forMill, forDepot] = [miscounted(7001), order(7002, { to: IDS.DEPOT, format: "edifact" })];
  const text = forMill + forDepot + order(7003, { to: "NOBODY" });
  const { fileId: id, entries } = await send(text, { filename: "monday.edi" });
  await catchUp();

  const whole = await getFileShare(desk, { id });
  expect(await getFileShare(shop, { id })).toMatchObject({
    ...{ outcome: "partly-held", destinations: ["DEPOT", "MILL"], sha256: whole.sha256, downloadable: true },
    ...{ sentBy: "The hub", held: [{ code: "unknown-receiver" }], errorCount: 1 },
    entries: [{ state: "sent", about: null }, { state: "sent" }],
  });
  expect(await getFileShare(mill, { id })).toMatchObject({ errorCount: 1, findings: [{ severity: "error" }] });
  expect(await getFileShare(depot, { id })).toMatchObject({
    ...{ outcome: "delivered", destinations: ["DEPOT"], sha256: "", downloadable: false, size: forDepot.length },
    ...{ format: "edifact", messageTypes: ["ORDERS"], errorCount: 0, held: [], findings: [] },
    entries: [{ number: entries[1].number }],
  });

  const finders = (look) => Promise.all([shop, mill, depot].map(async (ctx) => (await look(ctx)).length > 0));
  const filtered = (filter) => finders(async (ctx) => (await listFiles(ctx, filter)).items);
  const searched = (filter) => finders((ctx) => results(filter, ctx));
  for (const by of [filtered, searched]) {
    expect(await by({ q: "monday" })).toEqual([true, true, true]);
    expect(await by({ q: "7001" })).toEqual([true, true, false]);
    expect(await by({ q: "7003" })).toEqual([true, false, false]);
    expect(await by({ q: whole.sha256 })).toEqual([true, false, false]);
  }
  expect(await filtered({ status: "held" })).toEqual([true, false, false]);
  expect(await filtered({ status: "errors" })).toEqual([true, true, false]);
  expect(await filtered({ status: "warnings", mailbox: "SHOP" })).toEqual([whole.warningCount > 0, false, false]);
  expect(await searched({ kind: "entry", id: entries[0].number })).toEqual([false, true, false]);
  expect(await results({ q: "7002", kind: "file" }, depot)).toMatchObject([
    { status: "Delivered", mailboxes: ["DEPOT"] },
  ]);
  for (const filter of [{ person: "desk" }, { partner: 1 }, { status: "file.held" }])
    await expect(results(filter, depot)).rejects.toThrow("A partner can narrow");
});

test("a partner sends and collects in its own mailboxes, and is told nothing of staff or of others' rules", async () => {
  const { db, shop, mill, desk } = await withPartners({ DEPOT: { exchangeWith: ["MILL"] } });
  const send = (text, more) =>
    sendAsCaller(shop, { mailbox: "SHOP", channel: "api", bytes: [Buffer.from(text)], ...more });
  const told = async (...sending) => (await send(...sending)).held.map(({ code, reason }) => [code, reason]);
  expect(await told("Hello", { to: "DEPOT" })).toEqual(await told("Hello", { to: "NOWHERE" }));
  expect(await told(order(1, { from: IDS.DEPOT }))).toEqual(await told(order(2, { from: "NOBODY" })));
  await expect(send("Hello", { mailbox: "MILL" })).rejects.toThrow("There is no mailbox MILL.");

  const [{ number }] = (await send("Hello", { to: "MILL" })).entries;
  const form = { charset: "", lineEnd: "", handling: "", delimiter: "", truncate: false, deliveryAck: false };
  await db.deliveryForm.create({ data: { ...form, zip: true, mailbox: { connect: { code: "MILL" } } } });
  const [record] = (await listEntries(shop, { queue: "done" })).items;
  expect(record.completedBy).toBe("shop (token)");
  expect(String(await collect((await downloadEntry(shop, record)).bytes))).toBe("Hello");

  for (const action of ["hold", "release", "delete"])
    await expect(actOnEntries(mill, { action, numbers: [number] })).rejects.toMatchObject({ code: "forbidden" });
  await actOnEntry(desk, "receive", { number });
  await expect(actOnEntry(mill, "receive", { number })).rejects.toThrow("already picked up by The hub.");
  const again = await actOnEntry(mill, "reload", { number });
  expect(await actOnEntry(mill, "receive", again)).toMatchObject({ completedBy: "MILL (token)" });

  // A use case that was not written for partners is closed to them, even under a permission that they have.
  expect(() => authorise(mill, "mailboxes.read")).toThrow("The partner role may not do this.");
  await expect(listHolds(mill, {})).rejects.toMatchObject({ code: "forbidden" });
  const { partnerId, ...adrift } = mill.actor;
  await expect(listEntries({ ...mill, actor: adrift }, {})).rejects.toThrow();
});
