import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { expect, test } from "vitest";
import { releaseHold, retryHolds } from "@/lib/mail/holds/remedies";
import { order } from "@/lib/mail/testing/network";
import { PASSWORD } from "../testing/listening";
import { holdStranded } from "../views/stranded";
import { ftpNetwork } from "./testing/network";

test("an upload counts when it is acknowledged, and one that never is waits for staff, even after a crash", async () => {
  const { as, pending, holds, allGone, db, desk, hub, content } = await ftpNetwork();
  const big = randomBytes(2_500_000);
  let shop = await as("SHOP", "TYPE I", "CWD mill");
  expect((await shop.transfer("STOR big.bin", big)).reply).toMatch(/^226/);
  expect([await pending("MILL"), await holds()]).toEqual([[], []]);
  await holdStranded(hub);
  expect(await shop.send("QUIT")).toBe("221 User logged out and closing connection $DEFAULT.MILL.TCPIP.big.bin Acked.");
  expect((await content((await pending("MILL"))[0].number)).equals(big)).toBe(true);
  expect(await db.hold.count()).toBe(0);

  // A NOOP that only kept the line alive acknowledges nothing.
  shop = await as("SHOP", "CWD fromdata");
  const data = await shop.passive();
  await shop.send("STOR order.edi");
  shop.socket.write("NOOP\r\n");
  data.end(order(1));
  expect([await shop.reply(), await shop.reply()].map((reply) => reply.slice(0, 3))).toEqual(["226", "200"]);
  shop.socket.destroy();
  await allGone();
  const [dropped] = await holds();
  expect(dropped).toMatchObject({ code: "unacknowledged", filename: "order.edi", mended: false });
  expect(await retryHolds(desk, { causes: [dropped.cause] })).toEqual({ delivered: 0, stillHeld: 1 });
  expect((await releaseHold(desk, dropped)).entries).toMatchObject([{ destination: "MILL", name: "ORDERS" }]);

  // All that a killed process leaves is what it committed, and a connection whose owner has gone.
  shop = await as("SHOP", "TYPE I", "CWD depot/stock");
  await shop.transfer("STOR big.bin", big);
  const orphan = { listener: "ftp", address: "127.0.0.1", owner: "killed", encrypted: false, startedAt: new Date() };
  await db.partUpload.updateMany({ data: { connectionId: (await db.connection.create({ data: orphan })).id } });
  await Promise.all([holdStranded(hub), holdStranded(hub)]);
  expect(await shop.send("PWD")).toMatch(/^451 The last transfer was not acknowledged.*held for staff/);
  const [crashed, ...others] = await holds();
  expect([crashed.code, others, await pending("DEPOT")]).toEqual(["unacknowledged", [], []]);
  const [released] = (await releaseHold(desk, crashed)).entries;
  expect(released.name).toBe("STOCK");
  expect((await content(released.number)).equals(big)).toBe(true);

  await shop.send("QUIT");
  await allGone();
  const lines = await db.connectionLine.findMany();
  expect(new Set(lines.flatMap(({ fileId }) => fileId ?? [])).size).toBe(2);
  expect(JSON.stringify(lines)).not.toContain(PASSWORD);
});

test("a cut or aborted upload delivers nothing, and a cut or aborted download leaves its entry waiting", async () => {
  const { as, pending, allGone, db, send, done } = await ftpNetwork();
  const cuts = {
    killed: (client, data) => [client.socket.destroy(), data.destroy()],
    "closed data first": (client, data) => data.end(() => client.socket.destroy()),
    async reset(client, data) {
      data.resetAndDestroy();
      expect(await client.reply()).toMatch(/^426/);
      await client.send("QUIT");
    },
    async aborted(client) {
      expect([await client.send("ABOR"), await client.reply()].map((reply) => reply.slice(0, 3))).toEqual([
        "426",
        "226",
      ]);
      await client.send("QUIT");
    },
  };
  for (const cut of Object.values(cuts)) {
    for (const [code, path] of [
      ["SHOP", "mill/half.bin"],
      ["DEPOT", "outbox/mill/half.bin"],
    ]) {
      const client = await as(code, "TYPE I");
      const data = await client.passive();
      await client.send(`STOR ${path}`);
      await new Promise((resolve) => data.write(randomBytes(1_200_000), resolve));
      await cut(client, data);
    }
  }
  await allGone();
  expect(await pending("MILL")).toEqual([]);
  expect([await db.upload.count(), await db.partUpload.count()]).toEqual([0, 0]);

  const bytes = randomBytes(12_000_000);
  const [{ number }] = (await send(bytes, { to: "MILL" })).entries;
  for (const cut of [cuts.killed, cuts.reset, cuts.aborted]) {
    const client = await as("MILL", "TYPE I");
    const data = await client.passive();
    await client.send(`RETR ${number}`);
    await once(data, "readable");
    await cut(client, data);
  }
  const unacknowledged = await as("MILL", "TYPE I");
  expect((await unacknowledged.transfer(`RETR ${number}`)).reply).toMatch(/^226/);
  unacknowledged.socket.destroy();
  await allGone();
  expect(await pending("MILL")).toHaveLength(1);
  expect((await done("MILL")).map(({ state }) => state)).toEqual(Array(4).fill("pickup_failed"));

  const [one, other] = [await as("MILL", "TYPE I"), await as("MILL", "TYPE I")];
  expect([await one.send(`SIZE ${number}`), await one.send(`MDTM ${number}`)]).toEqual([
    "213 12000000",
    "213 20260302090000",
  ]);
  for (const client of [one, other]) {
    await client.send("REST 11000001");
    expect((await client.transfer(`RETR ${number}`)).bytes.equals(bytes.subarray(11_000_001))).toBe(true);
  }
  expect(await one.send("PWD")).toMatch(/ Acked\.$/);
  expect(await other.send("PWD")).toMatch(/was already picked up by MILL\.$/);
  expect((await one.transfer(`RETR ${number}`)).reply).toMatch(/^550/);
});
