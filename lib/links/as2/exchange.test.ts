import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { expect, onTestFinished, test } from "vitest";
import { As2Fault } from "@/lib/formats/as2/faults";
import { readParties } from "@/lib/formats/as2/headers";
import { readEntity } from "@/lib/formats/as2/mime";
import { micOf, writeReceipt } from "@/lib/formats/as2/receipt";
import { AT, BINARY, COMBINATIONS, newPair } from "@/lib/formats/as2/testing/parties";
import { withAs2 } from "@/lib/listeners/as2/testing/station";
import { as2EvidenceOf, listAs2Messages } from "@/lib/mail/as2/read-messages";
import { collect } from "@/lib/mail/store/read-content";
import { testNetwork } from "@/lib/mail/testing/network";
import {
  generateCertificate,
  importCertificate,
  retireCertificate,
  scheduleCertificate,
} from "@/lib/partners/as2/change-certificates";
import { changeAs2Settings } from "@/lib/partners/as2/partner-settings";
import { getAs2Setup } from "@/lib/partners/as2/read-setup";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { MINUTE } from "@/lib/platform/time";
import { addLink } from "../save-link";
import { testLink } from "../test-link";
import { runDueTransfers } from "../transfers/dispatcher";
import { as2Jobs } from "./jobs";
import { queueAndRun } from "../testing/rig";

const linkTo = ({ admin }, port, kind = "as2") =>
  addLink(admin, {
    mailbox: "MILL",
    name: "Mill",
    kind,
    push: true,
    stopOnError: false,
    primary: { host: "127.0.0.1", port, folder: "/as2" },
  });
const setMill = ({ admin }, options) => changeAs2Settings(admin, { mailbox: "MILL", id: "mill", ...options });
const lastTransfer = ({ db }) => db.transfer.findFirst({ orderBy: { id: "desc" } });

test("two installations exchange a file in each wrapping, with both kinds of receipt, and change a certificate", async () => {
  const ids = { SHOP: { as2: { id: "shop" } }, MILL: { as2: { id: "mill" } }, DEPOT: { as2: { id: "The Depot" } } };
  const [here, there] = await Promise.all([1, 2].map(async () => withAs2(await testNetwork(ids))));
  await setMill(here, { certificate: String(await there.certificate()), sendAs: "source" });
  await changeAs2Settings(there.admin, {
    mailbox: "SHOP",
    id: "shop",
    certificate: String(await here.certificate()),
    receiptUrl: here.url,
  });
  await changeAs2Settings(there.admin, { mailbox: "DEPOT", id: "The Depot", receiptUrl: here.url });
  const link = await linkTo(here, there.port);
  const passReceipts = async () => {
    for (const { hub } of [there, here]) await runDueJobs(hub, as2Jobs);
  };

  for (const receipt of ["sync", "async"]) {
    for (const [at, { sign, encrypt, compression }] of COMBINATIONS.entries()) {
      const keyTransport = at % 2 ? "oaep" : "pkcs1";
      await setMill(here, {
        sign,
        encrypt,
        compress: compression ?? "none",
        receipt,
        keyTransport,
        signedReceipt: at % 3 > 0,
      });
      await here.send(BINARY, { mailbox: sign ? "SHOP" : "DEPOT", to: "MILL", filename: `${receipt}-${at}.bin` });
      await queueAndRun(here.hub);
    }
    expect(await here.pending("MILL")).toHaveLength(receipt === "sync" ? 0 : COMBINATIONS.length);
  }
  await passReceipts();
  expect(await here.pending("MILL")).toEqual([]);
  const arrived = await there.pending("MILL");
  expect(arrived).toHaveLength(2 * COMBINATIONS.length);
  for (const { number } of arrived) expect(await there.content(number)).toEqual(BINARY);

  const [sent, taken] = await Promise.all(
    [here, there].map(async ({ auditor }) => (await listAs2Messages(auditor, {})).items),
  );
  const facts = ({ messageId, signed, encrypted, compressed, mic, receiptLater }) => [
    messageId,
    signed,
    encrypted,
    compressed,
    mic,
    receiptLater,
  ];
  expect(sent.map(facts)).toEqual(taken.map(facts));
  expect(sent.every(({ state }) => state === "confirmed") && taken.every(({ receiptAt }) => receiptAt)).toBe(true);
  const bodies = async ({ hub }, { fileId }) =>
    Promise.all(
      (await as2EvidenceOf(hub, [fileId])).slice(0, 2).map(async ({ bytes }) => readEntity(await collect(bytes)).body),
    );
  expect(await bodies(here, sent[0])).toEqual(await bodies(there, taken[0]));

  await setMill(here, { receipt: "sync", signedReceipt: true });
  const [old] = (await getAs2Setup(there.admin)).own;
  await scheduleCertificate(there.admin, await generateCertificate(there.admin, { name: "Next" }));
  await importCertificate(here.admin, {
    mailbox: "MILL",
    content: String(await there.certificate()),
    useFrom: "standby",
  });
  await here.send(BINARY, { to: "MILL" });
  await queueAndRun(here.hub);
  expect((await lastTransfer(here)).state).toBe("done");
  expect((await getAs2Setup(there.admin)).own[0].encryptedToBy).toContain("SHOP");
  await retireCertificate(there.admin, old);
  await here.send(BINARY, { to: "MILL" });
  await queueAndRun(here.hub);
  expect(await lastTransfer(here)).toMatchObject({
    state: "failed",
    note: expect.stringContaining("decryption-failed"),
  });

  expect((await testLink(here.admin, link)).sites[0]).toMatchObject({
    failedStep: "Check the receipt",
    fault: expect.stringContaining('AS2-From "POSTROOM" is not known here'),
  });
}, 120_000);

/** A partner's server that gives whichever answer the test has set. */
async function partnerServer(pair) {
  const partner = { requests: [], answer: undefined };
  const tls = { key: pair.key.export({ type: "pkcs8", format: "pem" }), cert: String(pair.certificate) };
  const server = https.createServer(tls, async (request, response) => {
    const entity = readEntity(
      Buffer.concat([
        Buffer.from(`Content-Type: ${request.headers["content-type"]}\r\n\r\n`),
        ...(await request.toArray()),
      ]),
    );
    partner.requests.push({ parties: readParties(request.headers), entity });
    const { status = 200, fields, body, cut } = await partner.answer(partner.requests.at(-1));
    if (cut) request.socket.destroy();
    else response.writeHead(status, fields).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  return Object.assign(partner, { port: server.address().port });
}

test("only a valid receipt with the right digest delivers an entry", async () => {
  const [mill, stranger] = await Promise.all([newPair("Mill"), newPair("Stranger")]);
  const here = await withAs2(await testNetwork());
  const partner = await partnerServer(mill);
  await setMill(here, { certificate: String(mill.certificate), sign: false, encrypt: false });
  const link = await linkTo(here, partner.port, "as2-https");
  const receipt = (
    { parties, entity },
    { pair = mill, outcome = { mic: micOf(entity.body, "sha256"), words: "" }, ...more } = {},
  ) =>
    writeReceipt({
      parties: { ...parties, ...more },
      outcome,
      at: AT,
      signing: pair && { pair, digest: "sha256", at: AT, micalg: "sha256" },
    });
  const sendOne = async (answer) => {
    partner.answer = answer;
    await here.send(BINARY, { to: "MILL" });
    await queueAndRun(here.hub);
    return lastTransfer(here);
  };

  const failures = [
    ["digest does not match", (sent) => receipt(sent, { outcome: { mic: micOf(Buffer.of(), "sha256"), words: "" } })],
    ["is not signed", (sent) => receipt(sent, { pair: null })],
    ["not on file", (sent) => receipt(sent, { pair: stranger })],
    ["for another message", (sent) => receipt(sent, { messageId: "<other>" })],
    ["integrity-check-failed", (sent) => receipt(sent, { outcome: new As2Fault("integrity", "No.") })],
    ["with no receipt", () => ({ body: "<html>" })],
    ["answered 302", () => ({ status: 302, fields: { location: "/elsewhere" } })],
  ];
  for (const [words, answer] of failures) {
    expect(await sendOne(answer)).toMatchObject({ state: "failed", note: expect.stringContaining(words) });
  }
  expect(await here.pending("MILL")).toHaveLength(failures.length);
  expect(await here.db.as2Message.count({ where: { state: "failed", receipt: { not: null } } })).toBe(5);

  const { id } = await sendOne(() => ({ cut: true }));
  for (const answer of [() => ({ status: 503 }), receipt]) {
    partner.answer = answer;
    here.clock.advance(MINUTE);
    await runDueTransfers(here.hub);
  }
  expect(await lastTransfer(here)).toMatchObject({ id, state: "done", tries: 3 });
  expect(new Set(partner.requests.slice(-3).map(({ parties }) => parties.messageId)).size).toBe(1);
  expect(await here.db.as2Message.count({ where: { transferId: id } })).toBe(1);

  await setMill(here, { receipt: "async" });
  const postReceipt = async (entity) => {
    const { status } = await here.post(entity, { "Disposition-Notification-To": undefined });
    await runDueJobs(here.hub, as2Jobs);
    return status;
  };
  expect((await sendOne(() => ({}))).state).toBe("awaiting");
  const late = partner.requests.at(-1);
  for (const pair of [null, stranger]) expect(await postReceipt(receipt(late, { pair }))).toBe(400);
  expect((await lastTransfer(here)).state).toBe("awaiting");
  here.clock.advance(61 * MINUTE);
  await runDueTransfers(here.hub);
  await as2Jobs.find(({ name }) => name === "as2-fail-unanswered").run(here.admin);
  expect((await listAs2Messages(here.desk, { limit: 1 })).items[0]).toMatchObject({
    state: "failed",
    note: expect.stringMatching(/did not come in time.*was not believed/),
  });
  expect([await postReceipt(receipt(late)), (await lastTransfer(here)).state]).toEqual([200, "done"]);

  const early = (change) => async (sent) => (await postReceipt(receipt(sent, change)), {});
  expect((await sendOne(early())).state).toBe("done");
  expect((await sendOne(early({ outcome: { mic: "AAAA, sha-256", words: "" } }))).note).toContain(
    "digest does not match",
  );

  partner.answer = early();
  const { ok, sites } = await testLink(here.admin, link);
  const steps = ["Prepare", "Look up", "Connect", "Secure", "Send", "Wait for the answer", "Wait for the receipt"];
  expect([ok, sites[0].steps.map(({ name }) => name)]).toEqual([true, steps]);

  await retireCertificate(here.admin, (await getAs2Setup(here.admin)).partners[0].certificates[0]);
  const before = partner.requests.length;
  expect([(await sendOne(receipt)).note, partner.requests.length]).toEqual([
    expect.stringContaining("expired or been retired"),
    before,
  ]);
});

test("an asynchronous receipt goes to the address on file, and is tried again", async () => {
  const posted = [];
  const server = http.createServer((request, response) => {
    response.writeHead(posted.push(request.url) === 1 ? 503 : 200).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const ids = { SHOP: { as2: { id: "shop", receiptUrl: `${origin}/on-file?a=1` } }, MILL: { as2: { id: "mill" } } };
  const { post, admin } = await withAs2(await testNetwork(ids));
  await post({ fields: {}, body: BINARY }, { "Receipt-Delivery-Option": `${origin}/elsewhere` });
  const message = async () => (await listAs2Messages(admin, {})).items[0];
  const run = async () => as2Jobs[0].run(admin, await message());
  await expect(run()).rejects.toThrow("answered 503");
  expect(await message()).toMatchObject({ receiptAt: null, receiptFault: expect.stringContaining("503") });
  await run();
  await run();
  expect([posted, (await message()).receiptFault]).toEqual([["/on-file?a=1", "/on-file?a=1"], null]);
});
