import { createHash } from "node:crypto";
import { inflateSync } from "node:zlib";
import { expect, it } from "vitest";
import { cpsRig } from "@/lib/cps/testing/rig";
import { decodeText } from "@/lib/formats";
import { addLink } from "@/lib/links/save-link";
import { queueAndRun } from "@/lib/links/testing/rig";
import { ScriptedFtp } from "@/lib/links/testing/scripted-ftp";
import { withAs2 } from "@/lib/listeners/as2/testing/station";
import { correctFile } from "@/lib/mail/corrections/correct-file";
import { downloadFile } from "@/lib/mail/files/download";
import { getFile } from "@/lib/mail/files/get-file";
import { requireKept } from "@/lib/mail/files/purged";
import { viewBytes } from "@/lib/mail/files/view-file";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { runMailJobs, wrongCount } from "@/lib/mail/testing/documents";
import { order } from "@/lib/mail/testing/network";
import { saveDocumentRules } from "@/lib/partners/profiles/document-rules";
import { listEvents } from "@/lib/platform/audit/list-events";
import { sealEvents } from "@/lib/platform/audit/seal-events";
import { verifyChain } from "@/lib/platform/audit/verify-chain";
import { transact } from "@/lib/platform/database/transact";
import { anInvoice, anOrder, MUG, tradeRig } from "@/lib/trade/testing/rig";
import { withOversight } from "../testing/auditor";
import { changeArchive, getArchive, requestPurge } from "./archive";
import { legalHoldsOn, listLegalHolds, placeLegalHold, releaseLegalHold } from "./legal-holds";
import { purgeArchive } from "./purge";

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const AS2 = { SHOP: { as2: { id: "shop" }, password: "open-sesame" }, MILL: { as2: { id: "mill" } } };

function textOf(pdf) {
  const streams = pdf.toString("latin1").matchAll(/\nstream\n(.*?)\nendstream/gs);
  const drawn = Array.from(streams, ([, data]) => String(inflateSync(Buffer.from(data, "latin1")))).join("");
  return decodeText(Buffer.from(drawn.match(/(?<=<)[\da-f]+(?=>)/g).join(""), "hex"), "windows-1252");
}

/** `byAs2` sends from SHOP to MILL over a real connection, and returns the file's number. */
async function network() {
  const trade = await tradeRig(AS2);
  const station = await withAs2(trade);
  async function byAs2(text) {
    const authorization = `Basic ${btoa("SHOP:open-sesame")}`;
    const entity = { fields: { "content-type": "application/edifact" }, body: Buffer.from(text) };
    expect(await station.post(entity, { authorization, "Message-ID": "<spring-4471@shop>" })).toMatchObject({
      status: 200,
    });
    return (await trade.db.as2Message.findFirst()).fileId;
  }
  return { ...withOversight(trade), byAs2 };
}

it("packs an order's files and receipts, with a timeline, sealed events and their hashes", async () => {
  const { admin, desk, db, hub, pack, write, byAs2, send, follow, pending, content, ...rig } = await network();
  await saveDocumentRules(admin, { mailbox: "MILL", rules: { acknowledge: "always" } });
  const placed = write(anOrder("PO-7731", [[MUG, 6]]), { format: "edifact" }).text;
  const orderFile = await byAs2(placed);
  await follow({ entries: await pending("MILL") });
  const billed = write(anInvoice("Q5501", "PO-7731", [[MUG, 6]]), { format: "edifact" }).text;
  const invoice = await send(billed, { mailbox: "MILL", filename: "счёт.edi", feedback: "FB" });
  await follow(invoice);
  await runMailJobs(hub);
  await send(order(99));
  await content(invoice.entries[0].number);
  const { site } = await ScriptedFtp.start();
  await hub.pool.query("ALTER SEQUENCE transfer_id_seq RESTART 8801");
  await addLink(admin, { mailbox: "SHOP", name: "Shop", kind: "ftp", push: true, primary: site });
  await queueAndRun(hub);
  await sealEvents(admin);

  const { id } = await rig.order("PO-7731");
  const members = await pack("order", id);
  expect(Object.keys(members)).toEqual([
    "files/file-1",
    "files/2-счёт.edi",
    "receipts/3-FB.txt",
    "receipts/4-contrl-for-entry-3.edi",
    "receipts/6-FB.txt",
    "receipts/1-as2-1-message.eml",
    "receipts/1-as2-1-receipt.eml",
    "receipts/transfers.json",
    "timeline.pdf",
    "events.json",
    "manifest.json",
    "SHA256SUMS",
  ]);
  expect([String(members["files/file-1"]), String(members["files/2-счёт.edi"])]).toEqual([placed, billed]);
  const hashes = Object.entries(members).map(([path, bytes]) => ({ path, sha256: sha256(bytes) }));
  expect(JSON.parse(members["manifest.json"])).toMatchObject({ title: "Order PO-7731", contents: hashes.slice(0, -2) });
  expect(String(members.SHA256SUMS)).toBe(
    hashes
      .slice(0, -1)
      .map((each) => `${each.sha256}  ${each.path}\n`)
      .join(""),
  );

  expect(JSON.parse(members["receipts/transfers.json"])).toMatchObject([{ link: "Shop", state: "done" }]);
  expect(String(members["receipts/transfers.json"])).not.toContain(site.password);

  const timeline = textOf(members["timeline.pdf"]);
  expect(timeline).toMatch(/Downloaded entry \d+ in SHOPdesk@example.com from 127.0.0.1 · file 2/);
  for (const text of [sha256(placed), "[U+0441]", "2 Mar 2026 09:00:00"]) expect(timeline).toContain(text);
  const events = JSON.parse(members["events.json"]);
  expect(new Set(events.map(({ fileId }) => fileId))).toEqual(new Set([1, 2, 3, 4, 6]));
  for (const { seal } of events) expect(sha256(seal.previousHash + JSON.stringify(seal.fields))).toBe(seal.hash);
  expect((await getFile(desk, { id: orderFile })).timeline.at(-1)).toMatchObject({
    actorName: "auditor@example.com",
    summary: "Downloaded it in the evidence pack of Order PO-7731",
  });

  await db.$executeRaw`
    UPDATE chunk SET deflated = false, data = convert_to(${placed.replace("PO-7731", "PO-7739")}, 'UTF8')
    WHERE content_id = (SELECT content_id FROM file WHERE id = ${orderFile})`;
  const [changed] = JSON.parse((await pack("file", orderFile))["manifest.json"]).contents;
  expect(changed).toMatchObject({ sha256OnArrival: sha256(placed), unchanged: false });
  await expect(pack("order", 99)).rejects.toThrow("There is no order with the id 99.");

  await rig.catchUp();
  expect(await rig.found("spring-4471@shop")).toEqual(["File 1 / AS2 Message-ID"]);
  expect(await rig.found("transfer 8801")).toEqual(["счёт.edi / transfer number"]);
});

it("packs a CPS order's files with their handshakes", async () => {
  const { order, pack } = withOversight(await cpsRig());
  const [{ id, orderNumber }] = [await order(7), await order(8)];
  const members = await pack("cpsOrder", id);
  const kinds = Object.keys(members).flatMap((path) => /^(\w+)\/.*(\w)\.\d{3}$/.exec(path)?.slice(1).join(" ") ?? []);
  expect(kinds.sort()).toEqual(["files R", "files S", "receipts H", "receipts H"]);
  expect(textOf(members["timeline.pdf"])).toContain(`CPS order ${orderNumber}`);
});

it("purges what is past its time, but nothing that is under a legal hold or still in use", async () => {
  const { admin, desk, auditor, db, clock, send, post, byAs2, pending, catchUp, found, pack, ...rig } = await network();
  const plain = await byAs2(order("PLAIN").replace("PO-1", "PO-GONE"));
  const faulty = (await send(wrongCount(order("FAULTY")))).fileId;
  const changes = (await getFile(desk, { id: faulty })).findings.flatMap(({ fix }) => fix ?? []);
  const corrected = (await correctFile(desk, { id: faulty, changes, reason: "Miscounted" })).fileId;
  const ordered = (await post(anOrder("PO-7731", [[MUG, 6]]))).fileId;
  const toDepot = (await send("Hello", { to: "DEPOT" })).fileId;
  const holds = [];
  const { id: orderId } = await rig.order("PO-7731");
  for (const [kind, id] of Object.entries({ file: corrected, order: orderId, partner: rig.partners.DEPOT.id })) {
    holds.push(await placeLegalHold(admin, { kind, id, reason: "Case 12" }));
  }
  const invoiced = (await post(anInvoice("Q5501", "PO-7731", [[MUG, 6]]))).fileId;
  for (const mailbox of ["SHOP", "MILL", "DEPOT"]) {
    for (const entry of await pending(mailbox)) await actOnEntry(desk, "receive", entry);
  }
  const waiting = (await send("Waiting", { to: "MILL" })).fileId;
  const held = (await send(order(7, { to: "NOBODY" }))).fileId;
  await Promise.all([catchUp(), sealEvents(admin)]);
  expect(await legalHoldsOn(desk, { kind: "file", id: invoiced })).toEqual([holds[1]]);
  await expect(placeLegalHold(desk, { kind: "file", id: plain, reason: "Mine" })).rejects.toThrow("may not");

  async function kept(when) {
    clock.set(new Date(when));
    await requestPurge(admin);
    await catchUp();
    return (await db.file.findMany({ where: { purgedAt: null }, orderBy: { id: "asc" } })).map(({ id }) => id);
  }
  expect(await kept("2032-03-02T09:00:00Z")).toHaveLength(8);
  await changeArchive(admin, { years: 7 });
  expect(await kept("2033-01-01T09:00:00Z")).toHaveLength(8);
  await changeArchive(admin, { years: 6 });
  expect(await kept("2033-01-01T09:00:00Z")).toEqual([faulty, corrected, ordered, toDepot, invoiced, waiting, held]);
  expect(await getArchive(auditor)).toMatchObject({ years: 6, pastTime: 7, lastPurgedAt: clock.now() });
  expect([await db.chunk.count(), await db.as2Message.count()]).toEqual([7, 0]);

  const gone = { code: "purged", message: expect.stringContaining(`File ${plain} was purged on 1 Jan 2033`) };
  for (const read of [downloadFile, viewBytes]) await expect(read(auditor, { id: plain })).rejects.toMatchObject(gone);
  await expect(placeLegalHold(admin, { kind: "file", id: plain, reason: "Late" })).rejects.toMatchObject(gone);
  const file = await getFile(auditor, { id: plain });
  expect(file).toMatchObject({ view: null, purgedAt: clock.now(), entries: [{ state: "picked_up" }] });
  expect((await listEvents(auditor, { fileId: plain })).items[0]).toMatchObject({
    action: "archive.purged",
    before: { sha256: file.sha256 },
  });
  expect(await found("PO-GONE")).toEqual([]);
  expect(await rig.results({ q: file.sha256 })).toMatchObject([{ id: plain, status: "Purged" }]);
  expect(JSON.parse((await pack("file", plain))["manifest.json"]).purged).toMatchObject([{ sha256: file.sha256 }]);

  for (const hold of holds) await releaseLegalHold(admin, hold);
  await expect(releaseLegalHold(admin, holds[0])).rejects.toThrow("already released");
  expect((await listLegalHolds(auditor, { state: "released" })).items).toHaveLength(3);
  // A file that a transaction has come to need is passed over.
  await transact(admin, async (work) => {
    await requireKept(work.db, [toDepot]);
    expect(await kept("2033-01-02T09:00:00Z")).toEqual([toDepot, waiting, held]);
  });
  expect([await db.finding.count({ where: { fileId: faulty } }), (await db.correction.findFirst()).changes]).toEqual([
    0,
    [],
  ]);
  expect((await rig.order("PO-7731")).stage).toBe("invoiced");

  // More than a batch, behind files that stay.
  await db.$executeRaw`
    INSERT INTO file SELECT (json_populate_record(file, json_build_object('id', 100 + n, 'content_id', gen_random_uuid()))).*
    FROM file, generate_series(1, 250) AS n WHERE id = ${toDepot}`;
  await purgeArchive(admin);
  await Promise.all([catchUp(), sealEvents(admin)]);
  expect(await db.file.count({ where: { purgedAt: null } })).toBe(2);
  expect(await verifyChain(auditor)).toMatchObject({ intact: true });
});
