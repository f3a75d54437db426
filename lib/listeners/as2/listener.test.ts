import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { readEntity } from "@/lib/formats/as2/mime";
import { packMessage } from "@/lib/formats/as2/pack";
import { micOf } from "@/lib/formats/as2/receipt";
import { BINARY, COMBINATIONS, newPair, wrappingOf } from "@/lib/formats/as2/testing/parties";
import { unpack } from "@/lib/formats/as2/unpack";
import { as2EvidenceOf, listAs2Messages } from "@/lib/mail/as2/read-messages";
import { sweepRefused } from "@/lib/mail/as2/save-message";
import { collect } from "@/lib/mail/store/read-content";
import { order, testNetwork } from "@/lib/mail/testing/network";
import { changeAs2Settings } from "@/lib/partners/as2/partner-settings";
import { changeStation } from "@/lib/partners/as2/station";
import { DAY } from "@/lib/platform/time";
import { changeAccess } from "../guard/mailbox-access";
import { setListenerMode } from "../operator/listeners";
import { withAs2 } from "./testing/station";

const [shop, stranger] = await Promise.all([newPair("Shop"), newPair("Stranger")]);
const PASSWORD = "open-sesame";

/** SHOP signs. DEPOT has no certificate. */
async function station(trustProxy = false) {
  const network = await testNetwork({
    SHOP: { as2: { id: "shop", certificate: shop.certificate.toString() } },
    MILL: { as2: { id: "mill" } },
    DEPOT: { password: PASSWORD, as2: { id: "The Depot" } },
  });
  network.hub.config.trustProxy = trustProxy;
  const hub = await withAs2(network);
  const own = { certificate: await hub.certificate() };
  const pack = (how, bytes = BINARY, from = shop) =>
    packMessage({ bytes, type: "application/edifact", filename: "order é.edi" }, wrappingOf(how, from, own));
  const verify = (entity, { certificate }) =>
    unpack(entity, { certificates: [certificate], pairs: [], mustSign: true });
  return { ...hub, own, pack, verify };
}

const DEPOT = { "AS2-From": '"The Depot"' };

test("takes every wrapping, answers with the right digest, and keeps the evidence", async () => {
  const { post, pack, pending, content, verify, own, hub, db, auditor } = await station();
  for (const how of COMBINATIONS) {
    const { entity, covered } = await pack(how);
    const answer = await post(entity, how.sign ? {} : DEPOT);
    expect(answer).toMatchObject({ status: 200, disposition: "processed", mic: micOf(covered, "sha256") });
    await verify(answer.entity, own);
  }
  const entries = await pending("MILL");
  expect(entries).toHaveLength(COMBINATIONS.length);
  for (const { number } of entries) expect(await content(number)).toEqual(BINARY);

  const [last] = (await listAs2Messages(auditor, { limit: 1 })).items;
  expect(last).toMatchObject({ state: "accepted", signed: "SHA-256", encrypted: "AES-256, RSA PKCS#1 v1.5" });
  expect(await db.file.findUnique({ where: { id: last.fileId } })).toMatchObject({
    filename: "order é.edi",
    channel: "as2",
  });
  const kept = await Promise.all((await as2EvidenceOf(hub, [last.fileId])).map(({ bytes }) => collect(bytes)));
  expect((await verify(readEntity(kept[0]), shop)).entity.body).toEqual(BINARY);
  await verify(readEntity(kept[1]), own);
  expect(String(kept[2])).toBe(shop.certificate.toString());

  const edi = Buffer.from(order(1));
  const unasked = await post((await pack({ sign: true }, edi)).entity, {
    "AS2-To": "POSTROOM",
    "Disposition-Notification-To": undefined,
  });
  expect([unasked.status, unasked.disposition]).toEqual([200, undefined]);
  expect(await pending("MILL")).toHaveLength(COMBINATIONS.length + 1);
  const plain = await post({ fields: {}, body: edi }, { ...DEPOT, "Disposition-Notification-Options": undefined });
  expect(plain.entity.fields).toMatchObject({
    "as2-to": '"The Depot"',
    "content-type": expect.stringMatching(/^multipart\/report/),
  });
  expect(plain.mic).toBe(`${createHash("sha256").update(edi).digest("base64")}, sha-256`);
});

test("a repeat is answered again and delivered once, and the retry of a failure is accepted", async () => {
  const { post, pack, pending } = await station();
  const id = { "Message-ID": "<same@shop>" };
  expect((await post((await pack({ sign: true }, BINARY, stranger)).entity, id)).processed).toBe(false);
  const { entity, covered } = await pack({ sign: true, encrypt: true });
  const answers = [...(await Promise.all([1, 2, 3].map(() => post(entity, id)))), await post(entity, id)];
  for (const answer of answers) {
    expect(answer).toMatchObject({
      disposition: "processed",
      originalId: "<same@shop>",
      mic: micOf(covered, "sha256"),
    });
  }
  const other = await post((await pack({ sign: true }, Buffer.from("another"))).entity, id);
  expect(other).toMatchObject({ processed: false, words: expect.stringContaining("used before, for another file") });
  expect(await pending("MILL")).toHaveLength(1);
  expect((await post((await pack({})).entity, { ...id, ...DEPOT })).processed).toBe(true);
});

test("what is wrong gets the right failure receipt, and nothing is delivered", async () => {
  const { post, pack, db, admin, hub, clock, verify, own } = await station();
  await changeStation(admin, { maxMessageMiB: 1 });
  const signed = (await pack({ sign: true })).entity;
  const cases = [
    ["authentication-failed", signed, { "AS2-From": "SHOP" }],
    ["authentication-failed", signed, { "AS2-To": "nobody" }],
    ["authentication-failed", (await pack({ sign: true }, BINARY, stranger)).entity],
    ["integrity-check-failed", { ...signed, body: Buffer.from(signed.body).fill(1, 300, 301) }],
    ["insufficient-message-security", (await pack({ encrypt: true })).entity],
    ["insufficient-message-security", (await pack({ sign: true, digest: "sha1" })).entity],
    ["decryption-failed", { fields: { "Content-Type": "application/pkcs7-mime" }, body: BINARY }],
    ["decompression-failed", (await pack({ sign: true, compression: "before" }, Buffer.alloc(2 ** 21))).entity],
    ["unexpected-processing-error", { ...signed, body: signed.body.subarray(0, 600) }],
    ["unexpected-processing-error", (await pack({ sign: true }, Buffer.alloc(2 ** 20 + 1))).entity],
    ["unexpected-processing-error", (await pack({ sign: true }, Buffer.of())).entity],
  ];
  for (const [error, entity, headers] of cases) {
    const answer = await post(entity, headers);
    expect([answer.status, answer.disposition, answer.mic]).toEqual([200, `processed/error: ${error}`, undefined]);
    await verify(answer.entity, own);
  }
  const noReceipt = { "Disposition-Notification-To": undefined };
  expect(await post({ fields: {}, body: Buffer.alloc(3 * 2 ** 20) }, noReceipt)).toMatchObject({ status: 413 });
  expect(await post({ fields: {}, body: BINARY }, noReceipt)).toMatchObject({ status: 403 });
  expect(await post(signed, { "Message-ID": undefined })).toMatchObject({
    status: 400,
    text: expect.stringContaining("no Message-ID"),
  });
  clock.advance(4 * 365 * DAY);
  expect((await post(signed)).words).toContain("expired on 2 Mar 2029");
  await setListenerMode(admin, { listener: "as2", mode: "suspended" });
  expect((await post(signed)).status).toBe(503);
  expect(await db.file.count()).toBe(0);

  await sweepRefused(hub);
  expect([await db.as2Message.count(), await db.chunk.count()]).toEqual([1, 1]);
});

test("from another machine a message must be encrypted and proved, and its receipt goes only to the address on file", async () => {
  const { post, pack, admin, db } = await station(true);
  const outside = { "X-Forwarded-For": "192.0.2.7" };
  const byTls = { ...outside, "X-Forwarded-Proto": "https" };
  const [signed, secret, plain] = await Promise.all(
    [{ sign: true }, { sign: true, encrypt: true }, {}].map(async (how) => (await pack(how)).entity),
  );
  expect((await post(signed, outside)).disposition).toMatch(/insufficient-message-security/);
  expect([(await post(secret, outside)).processed, (await post(signed, byTls)).processed]).toEqual([true, true]);

  const basic = (password) => ({ ...byTls, ...DEPOT, Authorization: `Basic ${btoa(`DEPOT:${password}`)}` });
  expect((await post(plain, { ...byTls, ...DEPOT })).words).toContain("Nothing proves who sent it");
  expect((await post(plain, basic("wrong"))).disposition).toMatch(/authentication-failed/);
  expect((await post(plain, basic(PASSWORD))).processed).toBe(true);
  await changeAccess(admin, { mailbox: "DEPOT", allow: ["192.0.2.0/24"] });
  expect((await post(plain, { ...byTls, ...DEPOT })).processed).toBe(true);
  expect((await post(plain, DEPOT)).processed).toBe(false);

  const later = { "Receipt-Delivery-Option": "http://127.0.0.1:9/elsewhere" };
  expect((await post(signed, later)).processed).toBe(true);
  await changeAs2Settings(admin, { mailbox: "SHOP", id: "shop", receiptUrl: "http://127.0.0.1:9/on-file" });
  expect(await post(signed, later)).toMatchObject({ status: 200, text: "The receipt will follow.\n" });
  expect(await db.as2Message.count({ where: { receiptLater: true, receiptAt: null } })).toBe(1);
});
