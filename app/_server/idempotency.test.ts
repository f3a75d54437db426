import { expect, test } from "vitest";
import { apiClient } from "@/app/_openapi/testing/routes";
import { cli, cpsRig, LINK, POSTCODE } from "@/lib/cps/testing/rig";
import { order, testNetwork } from "@/lib/mail/testing/network";
import { KEY_DAYS, sweepKeysJob } from "@/lib/platform/idempotency";
import { DAY } from "@/lib/platform/time";

const SEND = "POST /mailboxes/SHOP/send?to=MILL&name=A";
const key = (value) => ({ "idempotency-key": value });

/** Keys cannot be written while `during` runs, as if the process died at that step. */
async function withKeysFailing(db, during) {
  await db.$executeRawUnsafe("ALTER TABLE idempotency_key ADD CONSTRAINT never CHECK (false) NOT VALID");
  expect((await during()).status).toBe(500);
  await db.$executeRawUnsafe("ALTER TABLE idempotency_key DROP CONSTRAINT never");
}

function expectOneAnswer(answers) {
  expect(answers.filter(({ replayed }) => !replayed)).toHaveLength(1);
  for (const each of answers) expect(each).toMatchObject({ status: 201, answer: answers[0].answer });
}

test("a send with a key happens once", async () => {
  const network = await testNetwork();
  const { db, clock, admin } = network;
  const call = await apiClient(network, "desk");

  const first = await call(SEND, "one", key("k1"));
  expect(first).toMatchObject({ status: 201, replayed: false });
  expect(await call("POST /mailboxes/SHOP/send?name=A&to=MILL", "one", key("k1"))).toEqual({
    ...first,
    replayed: true,
  });
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue(Buffer.from("one")) });
  for (const [line, body] of [
    [SEND, "two"],
    [SEND, "on"],
    [SEND, endless],
    [`${SEND}B`, "one"],
    ["POST /entries/1/reload", "one"],
  ]) {
    const { status, answer } = await call(line, body, key("k1"));
    expect([status, answer.error.message]).toEqual([409, expect.stringContaining("a different request")]);
  }
  for (const bad of ["", "two words", "k".repeat(256)]) expect((await call(SEND, "one", key(bad))).status).toBe(400);
  expect(await db.file.count()).toBe(1);

  // No upload ends until each has been found to be new, so they meet only as they commit.
  const { promise: allBegun, resolve } = deferred();
  let begun = 0;
  async function* slowly() {
    yield Buffer.from("ra");
    if (++begun === 4) resolve();
    await allBegun;
    yield Buffer.from("ce");
  }
  expectOneAnswer(await Promise.all([1, 2, 3, 4].map(() => call(SEND, ReadableStream.from(slowly()), key("k2")))));
  expect(await network.pending("MILL")).toHaveLength(2);

  await withKeysFailing(db, () => call(SEND, "three", key("k3")));
  expect((await call(SEND, "", key("k3"))).answer.error.code).toBe("empty_file");
  expect(await db.file.count()).toBe(2);
  expect(await call(SEND, order(1), key("k3"))).toMatchObject({ status: 201, replayed: false });

  const other = await apiClient(network, "desk");
  expect(await other(SEND, "one", key("k1"))).toMatchObject({ status: 201, replayed: false });

  const letter = { buyer: "SHOP", supplier: "DEPOT", lines: [{ product: "9520000000042", quantity: 2 }] };
  expect((await call("POST /mailboxes/SHOP/send?to=MILL", "none")).status).toBe(201);
  expectOneAnswer(await Promise.all([1, 2].map(() => call("POST /trade/orders", letter, key("k4")))));
  expect(await db.tradeOrder.count()).toBe(1);

  clock.advance(KEY_DAYS * DAY);
  await sweepKeysJob.run(admin);
  expect((await call(SEND, "one", key("k1"))).replayed).toBe(true);
  clock.advance(1);
  await sweepKeysJob.run(admin);
  expect(await db.idempotencyKey.count()).toBe(0);
});

function deferred() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}

test("a CPS order with a key is entered and sent once, or not at all", async () => {
  const rig = await cpsRig();
  const call = await apiClient(rig, "desk");
  const setup = {
    ...LINK,
    kind: "setup",
    cli: cli(1),
    postcode: POSTCODE,
    option: "D",
    routingPrefix: "8742",
    resellerId: "WRN",
    send: true,
  };
  const counts = async () => [await rig.db.cpsOrder.count(), await rig.db.file.count()];
  const [, files] = await counts();

  await withKeysFailing(rig.db, () => call("POST /cps/orders", setup, key("k")));
  expect((await call("POST /cps/orders", { ...setup, gateway: "RIVAL" }, key("k"))).status).toBe(409);
  expect(await counts()).toEqual([0, files]);

  // More callers than the pool has connections.
  expectOneAnswer(await Promise.all(Array.from({ length: 25 }, () => call("POST /cps/orders", setup, key("k")))));
  expect((await call("POST /cps/orders", { ...setup, cli: cli(2) }, key("k"))).status).toBe(409);
  expect(await counts()).toEqual([1, files + 1]);

  const sheet = `Telephone number,Postcode\n${cli(95)},${POSTCODE}`;
  const imports = [await call("POST /cps/imports/lines?gateway=GATE&commit=yes", sheet, key("i"))];
  imports.push(await call("POST /cps/imports/lines?gateway=GATE&commit=yes", sheet, key("i")));
  expect(imports).toEqual([
    { status: 200, answer: imports[0].answer, replayed: false },
    { ...imports[0], replayed: true },
  ]);
  expect(await rig.db.cpsLine.count({ where: { cli: cli(95) } })).toBe(1);
});
