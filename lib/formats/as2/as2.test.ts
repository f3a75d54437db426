import { constants, publicEncrypt, randomBytes } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { digestNamed } from "./algorithms";
import { der, explicit, NULL, sequence } from "./cms/asn1";
import { Ber } from "./cms/ber";
import { unwrapKey } from "./cms/key-transport";
import { As2Fault } from "./faults";
import { dispositionFor, readFileName } from "./file-name";
import { checkReceiptRequest, readParties, readReceiptRequest, spellingOf, writeParties } from "./headers";
import { readEntity, writeEntity } from "./mime";
import { packMessage, signEntity } from "./pack";
import { isReceipt, micOf, readReport, sameMic, writeReceipt } from "./receipt";
import { AT, BINARY, COMBINATIONS, newPair, wrappingOf } from "./testing/parties";
import { payloadOf, unpack } from "./unpack";

const [shop, hub, stranger] = await Promise.all(["Shop", "Hub", "Stranger"].map((name) => newPair(name)));
const keyring = { certificates: [shop.certificate], pairs: [hub], allowWeak: false, mustSign: false, limit: 100_000 };
const signing = { pair: shop, digest: "sha256", at: AT };
const seeded = (numRuns) => ({ seed: 4130, numRuns });

const pack = (how, bytes = BINARY, from = shop, to = hub) =>
  packMessage({ bytes, type: "application/octet-stream", filename: "a.bin" }, wrappingOf(how, from, to));
const faultOf = (entity, more = {}) =>
  unpack(entity, { ...keyring, ...more }).then(
    () => undefined,
    (fault) => (fault instanceof As2Fault ? `${fault.failure}: ${fault.message}` : Promise.reject(fault)),
  );
const withBody = (entity, change) => ({
  ...entity,
  body: Buffer.from(change(entity.body.toString("latin1")), "latin1"),
});
const flipped = (entity, at) => ({
  ...entity,
  body: Buffer.from(entity.body.map((byte, i) => (i === at ? byte ^ 1 : byte))),
});

describe("messages", () => {
  test("any bytes come back whole from any wrapping, and both ends digest the same bytes", async () => {
    const pieces = fc.array(fc.oneof(fc.uint8Array(), fc.constantFrom("\r", "\n", "\r\n", "--").map(Buffer.from)));
    const choices = fc.record({
      digest: fc.constantFrom("sha256", "sha384", "sha512"),
      cipher: fc.constantFrom("aes-128-cbc", "aes-192-cbc", "aes-256-cbc"),
      transport: fc.constantFrom("pkcs1", "oaep"),
    });
    const property = fc.asyncProperty(pieces, fc.constantFrom(...COMBINATIONS), choices, async (parts, how, chosen) => {
      const packed = await pack({ ...how, ...chosen }, Buffer.concat(parts));
      const opened = await unpack(packed.entity, keyring);
      expect(payloadOf(opened.entity).body).toEqual(Buffer.concat(parts));
      expect(opened.covered).toEqual(packed.covered);
      expect(opened.evidence.body).toEqual(packed.evidence.body);
      expect([!!opened.signature, !!opened.encryption, opened.compressed]).toEqual([
        how.sign,
        how.encrypt,
        !!how.compression,
      ]);
    });
    await fc.assert(property, seeded(80));
  });

  test("the digest covers the bare file, its entity, or what was signed, as the RFCs say", async () => {
    const covered = async (how) => (await unpack((await pack(how)).entity, keyring)).covered;
    expect(await covered({})).toEqual(BINARY);
    const entity = await covered({ encrypt: true });
    expect(readEntity(entity)).toMatchObject({ fields: { "Content-Type": "application/octet-stream" }, body: BINARY });
    for (const how of [
      { compression: "before" },
      { sign: true },
      { sign: true, encrypt: true, compression: "after" },
    ]) {
      expect(await covered(how)).toEqual(entity);
    }
    expect(String(await covered({ sign: true, compression: "before" }))).toContain("smime-type=compressed-data");
  });

  test("no damage to a signed message delivers other bytes, or throws anything but a fault", async () => {
    const packed = await Promise.all(COMBINATIONS.filter(({ sign }) => sign).map((how) => pack(how)));
    const property = fc.asyncProperty(
      fc.constantFrom(...packed),
      fc.nat(9999),
      fc.boolean(),
      async ({ entity }, n, cut) => {
        const at = n % entity.body.length;
        const damaged = cut ? { ...entity, body: entity.body.subarray(0, at) } : flipped(entity, at);
        const opened = await unpack(damaged, { ...keyring, mustSign: true }).catch((fault) => fault);
        if (opened instanceof Error) expect(opened).toBeInstanceOf(As2Fault);
        else expect(payloadOf(opened.entity).body).toEqual(BINARY);
      },
    );
    await fc.assert(property, seeded(250));
  });

  test("each fault has its own failure", async () => {
    const signed = (await pack({ sign: true })).entity;
    expect(await faultOf(withBody(signed, (text) => text.replace("two", "owt")))).toMatch(/^integrity/);
    expect(await faultOf((await pack({ sign: true }, BINARY, stranger)).entity)).toMatch(
      /^authentication.*not on file/,
    );
    expect(await faultOf(signed, { certificates: [] })).toMatch(/^authentication.*no certificate/);
    expect(await faultOf((await pack({ encrypt: true })).entity, { mustSign: true })).toMatch(/^security.*must sign/);
    expect(await faultOf(withBody(signed, (text) => text.slice(0, -20)))).toMatch(/^processing.*closing boundary/);
    expect(await faultOf({ ...signed, fields: { "content-type": "multipart/signed" } })).toMatch(/no boundary/);
    expect(await faultOf(signEntity(writeEntity(signed), signing))).toMatch(/signed twice/);
    expect(await faultOf(signEntity(Buffer.from("UNA:+.? '\n\nUNB+"), signing))).toMatch(/no Content-Type/);
    const compressed = (await pack({ compression: "before" })).entity;
    expect(await faultOf(flipped(compressed, compressed.body.length - 1))).toMatch(/^decompression.*damaged/);
    expect(await faultOf((await pack({ compression: "before" }, Buffer.alloc(5e6))).entity)).toMatch(
      /^decompression.*limit/,
    );
  });

  test("what is built to be costly to read is refused", async () => {
    const cms = (body) => faultOf({ fields: { "Content-Type": "application/pkcs7-mime" }, body });
    const longName = sequence(der(6, Buffer.alloc(5e6, 1)), explicit(0, NULL));
    for (const body of [longName, Buffer.alloc(5e6, "3080", "hex"), sequence(Buffer.alloc(5e6, NULL))]) {
      expect(await cms(body)).toMatch(/^decryption/);
    }
    const fields = { "Content-Type": "multipart/signed; boundary=b" };
    expect(await faultOf({ fields, body: Buffer.alloc(5e6, "\n--bb") })).toMatch(/more than 1000 times/);
  });

  test("SHA-1 and 3DES are read only where they are allowed", async () => {
    for (const how of [
      { sign: true, digest: "sha1" },
      { encrypt: true, cipher: "des-ede3-cbc" },
    ]) {
      const { entity } = await pack(how);
      expect(await faultOf(entity)).toMatch(/^security: It uses (SHA-1|3DES)/);
      expect(await faultOf(entity, { allowWeak: true })).toBeUndefined();
    }
  });

  test("a bad key block, a wrong key, bad padding and another recipient all fail alike", async () => {
    const faults = new Set([await faultOf((await pack({ encrypt: true }, BINARY, shop, stranger)).entity)]);
    for (const transport of ["pkcs1", "oaep"]) {
      const { entity } = await pack({ encrypt: true, transport });
      const wrapped = (bytes) => Ber.read(bytes).inner.field(1).field(0);
      const at = entity.body.indexOf(wrapped(entity.body).items[3].octets);
      const rsa = (padding, block) => publicEncrypt({ key: hub.certificate.publicKey, padding }, block);
      const blocks = [rsa(constants.RSA_NO_PADDING, Buffer.alloc(256, 1)), Buffer.alloc(256, 255)];
      for (const block of [...blocks, ...[32, 16].map((size) => rsa(constants.RSA_PKCS1_PADDING, randomBytes(size)))]) {
        const body = Buffer.from(entity.body).fill(block, at, at + 256);
        faults.add(await faultOf({ ...entity, body }));
      }
      faults.add(await faultOf(flipped(entity, entity.body.length - 17)));
      const bad = wrapped(Buffer.from(entity.body).fill(blocks[0], at, at + 256));
      expect(unwrapKey(bad, hub.key, 32).key).toEqual(unwrapKey(bad, hub.key, 32).key);
    }
    expect([...faults]).toEqual([expect.stringMatching(/^decryption/)]);
  });

  test("text that was signed with CR LF and lost its CRs on the way is delivered as it was signed", async () => {
    const part = Buffer.from("Content-Type:\r\n text/plain\r\n\r\none\r\ntwo\r\n");
    const opened = await unpack(
      withBody(signEntity(part, signing), (text) => `Preamble\n${text.replaceAll("\r", "")}`),
      keyring,
    );
    expect([opened.covered, String(payloadOf(opened.entity).body)]).toEqual([part, "one\r\ntwo\r\n"]);
  });

  test("reads transfer encodings, and a single attachment", () => {
    const read = (text) => String(payloadOf(readEntity(Buffer.from(text))).body);
    expect(read("content-transfer-encoding: BASE64\n\nb25l\nIHR3bw==\n")).toBe("one two");
    expect(read("Content-Transfer-Encoding: quoted-printable\r\n\r\na=3Db=\r\nc")).toBe("a=bc");
    expect(read("Content-Type: multipart/mixed; boundary=b\n\n--b \n\none\n--bb\n--b--")).toBe("one\n--bb");
    expect(() => read("Content-Type: multipart/mixed; boundary=b\n\n--b\n\n1\n--b\n\n2\n--b--")).toThrow(
      "2 attachments",
    );
    expect(() => read("Content-Transfer-Encoding: base64\n\nnot*base64")).toThrow("should be base64");
  });
});

describe("headers", () => {
  test("any AS2 name and any file name come back as they were written", () => {
    const name = fc.stringMatching(/^[!-~]([ -~]{0,20}[!-~])?$/);
    const filename = fc.string({ unit: "grapheme", minLength: 1, maxLength: 20 });
    const property = fc.property(name, name, filename, (from, to, file) => {
      const parties = { from, to, messageId: "<1@a>" };
      const fields = { ...writeParties(parties, AT), "Content-Disposition": dispositionFor(file) };
      const read = readEntity(writeEntity({ fields, body: Buffer.of() })).fields;
      expect([readParties(read), readFileName(read)]).toEqual([parties, file]);
    });
    fc.assert(property, seeded(200));
  });

  test.each([
    ["attachment; filename=orders.edi", "orders.edi"],
    ['attachment; FILENAME="=?ISO-8859-1?Q?caf=E9_1.edi?="', "café 1.edi"],
    ["attachment; filename*0*=utf-8''caf%C3; filename*1*=%A9.edi", "café.edi"],
    ["attachment; filename*=utf-8''a%0D%0Ab", "a__b"],
  ])("names the file of %s", (field, name) => {
    expect(readFileName({ "content-disposition": field })).toBe(name);
  });

  test("reads what a sender asks of its receipt, in its own spelling", () => {
    const ask = (options) =>
      readReceiptRequest({ "Disposition-Notification-To": "", "disposition-notification-options": options });
    const request = ask(
      'Signed-Receipt-Protocol = optional , "pkcs7-signature" ; signed-receipt-micalg=required,md5,SHA256',
    );
    expect([request.signed, spellingOf("sha256", request), spellingOf("sha512", request)]).toEqual([
      true,
      "SHA256",
      "sha-512",
    ]);
    expect(["sha-256", "sha2_256", "rsa-sha1", "md5"].map(digestNamed)).toEqual([
      "sha256",
      "sha256",
      "sha1",
      undefined,
    ]);
    expect(readReceiptRequest({})).toBeUndefined();
    expect(() => checkReceiptRequest(ask("signed-receipt-protocol=required, pgp-signature"), true)).toThrow(
      "other than",
    );
    expect(() => checkReceiptRequest(ask("signed-receipt-micalg=required, sha1"), false)).toThrow("sha-256");
    expect(() => checkReceiptRequest(ask("signed-receipt-micalg=optional, sha1"), false)).not.toThrow();
  });
});

describe("receipts", () => {
  const parties = { from: "Harbour Books", to: "HUB", messageId: "<1@harbour>" };

  test("a signed receipt reads back, and a failure is not taken for success", async () => {
    const mic = micOf(BINARY, "sha256");
    const good = writeReceipt({
      parties,
      outcome: { mic, words: "Fine." },
      at: AT,
      signing: { ...signing, micalg: "sha256" },
    });
    expect(good.fields).toMatchObject({ "AS2-From": "HUB", "AS2-To": '"Harbour Books"' });
    expect([isReceipt(good), isReceipt((await pack({ sign: true })).entity)]).toEqual([true, false]);
    const report = readReport((await unpack(good, keyring)).entity);
    expect(report).toEqual({
      originalId: "<1@harbour>",
      disposition: "processed",
      processed: true,
      mic,
      words: "Fine.",
    });
    const bad = writeReceipt({ parties, outcome: new As2Fault("integrity", "Changed."), at: AT });
    expect(readReport(bad)).toMatchObject({ processed: false, disposition: "processed/error: integrity-check-failed" });
  });

  test("reads other software's layout", () => {
    const text = [
      "Content-Type: Multipart/Report;\n\treport-type=disposition-notification; boundary=x\n\n--x\n\nThanks\n--x",
      "Content-Type: message/disposition-notification\n\noriginal-message-id: 1@harbour",
      "disposition: automatic-action/MDN-sent-automatically;\n Processed/Warning: duplicate-document",
      "received-content-mic: YWJj\n ZA==,SHA256\n\n--x--",
    ].join("\n");
    const { processed, mic } = readReport(readEntity(Buffer.from(text)));
    expect([processed, sameMic(mic, "YWJjZA==, sha-256"), sameMic(mic, "YWJjZA==, sha1")]).toEqual([true, true, false]);
  });
});
