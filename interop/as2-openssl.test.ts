import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import zlib from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Ber } from "@/lib/formats/as2/cms/ber";
import { writePkcs12 } from "@/lib/formats/as2/keys/pkcs12";
import { readKeyFile } from "@/lib/formats/as2/keys/read-key-file";
import { readEntity, writeEntity } from "@/lib/formats/as2/mime";
import { packMessage } from "@/lib/formats/as2/pack";
import { BINARY, COMBINATIONS, newPair, wrappingOf } from "@/lib/formats/as2/testing/parties";
import { withAs2 } from "@/lib/listeners/as2/testing/station";
import { as2EvidenceOf } from "@/lib/mail/as2/read-messages";
import { collect } from "@/lib/mail/store/read-content";
import { testNetwork } from "@/lib/mail/testing/network";
import { changeAs2Settings } from "@/lib/partners/as2/partner-settings";

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-as2-"));
const openssl = (command, input) => execFileSync("openssl", command.split(" "), { cwd, input, stdio: "pipe" });
const read = (name) => fs.readFileSync(path.join(cwd, name));
const write = (name, content) => fs.writeFileSync(path.join(cwd, name), content);

beforeAll(() => {
  openssl("req -x509 -newkey rsa:2048 -nodes -subj /CN=Shop -keyout shop.key -out shop.pem");
  openssl("req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Curve -keyout ec.key -out ec.pem");
});
afterAll(() => fs.rmSync(cwd, { recursive: true }));

const PAYLOADS = [BINARY, Buffer.from("one\ntwo\n"), Buffer.from("one\r\ntwo\r\n"), Buffer.from("ends in CR\r")];
const entityOf = (payload, lineEnd) =>
  Buffer.concat([
    Buffer.from(["Content-Type: application/edifact", "Content-Transfer-Encoding: binary", "", ""].join(lineEnd)),
    payload,
  ]);

const SHOP = "cms -sign -signer shop.pem -inkey shop.key";
const sign = (options = "") => `${SHOP} -binary ${options}`.trim();
const encrypt = (options) => `cms -encrypt -binary -recip hub.pem ${options}`;
const OAEP = "-keyopt rsa_padding_mode:oaep";

/** Each is a list of commands, the output of one being the input of the next. */
const RECIPES = [
  [],
  [sign()],
  [sign("-crlfeol -md sha384")],
  [sign("-md sha512 -keyid -nocerts")],
  [sign("-noattr")],
  [sign("-keyopt rsa_padding_mode:pss")],
  [sign("-nodetach")],
  [sign("-nodetach -stream")],
  ["cms -sign -binary -signer ec.pem -inkey ec.key"],
  [encrypt("-aes128")],
  [encrypt("-aes256 -outform DER -stream -keyid")],
  [encrypt(`-aes192 ${OAEP}`)],
  [sign(), encrypt("-aes256")],
  [sign("-crlfeol"), encrypt(`-aes256 -outform DER ${OAEP} -keyopt rsa_oaep_md:sha256`)],
  [sign("-nodetach"), encrypt(`-aes-256-gcm ${OAEP} -keyopt rsa_oaep_md:sha256 -keyopt rsa_mgf1_md:sha1`)],
  [sign("-md sha1"), encrypt("-des3")],
  ["smime -sign -binary -signer shop.pem -inkey shop.key", "smime -encrypt -binary -aes256 hub.pem"],
];

test("Postroom accepts what openssl signs and encrypts, and openssl verifies its receipts and its evidence", async () => {
  const hub = await withAs2(
    await testNetwork({
      SHOP: { as2: { id: "shop", certificate: String(read("shop.pem")), allowWeak: true } },
      MILL: { as2: { id: "mill" } },
      DEPOT: { as2: { id: "depot" } },
    }),
  );
  await changeAs2Settings(hub.admin, { mailbox: "SHOP", id: "shop", certificate: String(read("ec.pem")) });
  write("hub.pem", String(await hub.certificate()));
  const verify = (message, signer, options = "") =>
    openssl(`cms -verify -noverify -nointern -certfile ${signer}${options}`, message);

  async function deliver(recipe, entity, payload, covered = entity) {
    const made = recipe.reduce((input, command) => openssl(command, input), entity);
    const raw = recipe.at(-1)?.includes("DER");
    const message = raw ? { fields: { "Content-Type": "application/pkcs7-mime" }, body: made } : readEntity(made);
    const answer = await hub.post(message, recipe[0]?.includes("-sign") ? {} : { "AS2-From": "depot" });
    const digest = /-md (\w+)/.exec(recipe[0])?.[1] ?? "sha256";
    const mic = createHash(digest)
      .update(recipe.length > 0 ? covered : payload)
      .digest("base64");
    expect([recipe, answer.words, answer.mic?.split(",")[0]]).toEqual([
      recipe,
      expect.stringContaining("is stored"),
      mic,
    ]);
    const entry = (await hub.pending("MILL")).sort((a, b) => b.number - a.number)[0];
    expect(await hub.content(entry.number)).toEqual(payload);
    return { entry, answer };
  }

  for (const [at, recipe] of RECIPES.entries()) {
    await deliver(recipe, entityOf(BINARY, at % 2 ? "\n" : "\r\n"), BINARY);
    const text = PAYLOADS[1 + (at % 3)];
    await deliver(recipe, entityOf(text, at % 2 ? "\r\n" : "\n"), text);
  }
  // Without -binary, openssl itself turns the line ends to CR LF before it signs.
  const { entry, answer } = await deliver(
    [SHOP],
    entityOf(PAYLOADS[1], "\n"),
    PAYLOADS[2],
    entityOf(PAYLOADS[2], "\r\n"),
  );
  expect(String(verify(writeEntity(answer.entity), "hub.pem"))).toContain(`Received-Content-MIC: ${answer.mic}`);
  const [message, receipt] = await Promise.all(
    (await as2EvidenceOf(hub.hub, [entry.fileId])).map(({ bytes }) => collect(bytes)),
  );
  expect(verify(message, "shop.pem")).toEqual(entityOf(PAYLOADS[2], "\r\n"));
  expect(String(verify(receipt, "hub.pem"))).toContain("; processed\r\n");
});

test("openssl decrypts and verifies what Postroom sends", async () => {
  const own = await newPair("Hub", 3, new Date());
  write("own.pem", String(own.certificate));
  const shop = readKeyFile(read("shop.pem"));
  const algorithms = [
    { digest: "sha256", cipher: "aes-256-cbc", transport: "pkcs1" },
    { digest: "sha384", cipher: "aes-192-cbc", transport: "oaep" },
    { digest: "sha512", cipher: "aes-128-cbc", transport: "pkcs1" },
    { digest: "sha1", cipher: "des-ede3-cbc", transport: "oaep" },
  ];
  /** Debian builds openssl without zlib, so it checks only the structure of compressed data. */
  function inflate(bytes) {
    const { body } = readEntity(bytes);
    expect(String(openssl("cms -cmsout -print -inform DER", body))).toContain("zlib compression");
    return zlib.inflateSync(Ber.read(body).inner.field(2).inner.octets);
  }
  for (const how of COMBINATIONS) {
    for (const [at, bytes] of PAYLOADS.entries()) {
      const payload = { bytes, type: "application/edifact", filename: "order.edi" };
      const { entity } = await packMessage(payload, wrappingOf({ ...how, ...algorithms[at] }, own, shop));
      let rest = how.encrypt
        ? openssl("cms -decrypt -binary -inform DER -recip shop.pem -inkey shop.key", entity.body)
        : writeEntity(entity);
      if (how.compression === "after") rest = inflate(rest);
      if (how.sign) rest = openssl("cms -verify -binary -crlfeol -CAfile own.pem", rest);
      if (how.compression === "before") rest = inflate(rest);
      expect(readEntity(rest).body).toEqual(bytes);
    }
  }
});

test("reads openssl's key files in old and new ciphers, and writes PKCS#12 that openssl reads", () => {
  const pair = readKeyFile(Buffer.concat([read("shop.key"), read("shop.pem")]));
  const exported = (options, password) =>
    openssl(`pkcs12 -export -in shop.pem -inkey shop.key -certfile ec.pem -passout pass:${password} ${options}`.trim());
  const forms = [
    ["", "pässword"],
    ["", ""],
    ["-legacy", "pässword"],
    ["-legacy -certpbe PBE-SHA1-RC2-128 -keypbe PBE-SHA1-2DES", ""],
    ["-certpbe PBE-SHA1-3DES -keypbe aes-128-cbc -macalg sha512", "secret"],
    ["-certpbe NONE -keypbe NONE -nomac", ""],
  ];
  for (const [options, password] of forms) {
    const { certificate, key } = readKeyFile(exported(options, password), password);
    expect([options, certificate.subject, key.equals(pair.key)]).toEqual([options, "CN=Shop", true]);
  }
  expect(() => readKeyFile(exported("-legacy", "secret"), "other")).toThrow("does not open");

  const request = openssl("req -new -key ec.key -subj /CN=Issued");
  write("issued.pem", openssl("x509 -req -CA shop.pem -CAkey shop.key", request));
  for (const form of ["PEM", "DER"]) {
    const chain = openssl(`crl2pkcs7 -nocrl -certfile shop.pem -certfile issued.pem -outform ${form}`);
    expect(readKeyFile(chain).certificate.subject).toBe("CN=Issued");
  }
  expect(() => readKeyFile(request)).toThrow("a request for a certificate");

  const opened = openssl("pkcs12 -nodes -passin pass:pässword", writePkcs12(pair, "pässword"));
  expect(readKeyFile(opened).key.equals(pair.key)).toBe(true);
});
