import { randomBytes } from "node:crypto";
import net from "node:net";
import { Readable, Writable } from "node:stream";
import { Client } from "basic-ftp";
import { expect, onTestFinished, test } from "vitest";
import { collect } from "@/lib/mail/store/read-content";
import { changeRules } from "../guard/rules";
import { listenOn, PASSWORD } from "../testing/listening";
import { mayConnectTo } from "./data-port";
import { ftpProtocols } from "./protocols";
import { dial } from "./testing/client";
import { ftpNetwork } from "./testing/network";

test("data connections keep to the caller's address and the passive settings, in TLS and over IPv6", async () => {
  const network = await ftpNetwork();
  const { as, admin, ports, send, hub } = network;
  expect(
    [
      ["127.0.0.1", 1024],
      ["::ffff:127.0.0.1", 65_535],
    ].every((to) => mayConnectTo("127.0.0.1", ...to)),
  ).toBe(true);
  expect(
    [
      ["192.0.2.1", 2000],
      ["127.0.0.1", 25],
      ["127.0.0.0/8", 2000],
      ["::1", 2000],
    ].some((to) => mayConnectTo("127.0.0.1", ...to)),
  ).toBe(false);

  const [{ number }] = (await send("private", { to: "MILL" })).entries;
  let mill = await as("MILL");
  const port = Number(/\|(\d+)\|/.exec(await mill.send("EPSV"))[1]);
  expect(await collect(net.connect({ port, host: "127.0.0.1", localAddress: "127.0.0.2" }))).toHaveLength(0);
  const own = collect(net.connect(port, "127.0.0.1"));
  await mill.send(`RETR ${number}`);
  expect(String(await own)).toBe("private");
  mill.socket.destroy();

  await changeRules(admin, { passiveFrom: port, passiveTo: port, passiveAddress: "127.0.0.9", maxLineBytes: 256 });
  mill = await as("MILL");
  expect(await mill.send("PASV")).toBe(`227 Entering Passive Mode (127,0,0,9,${port >> 8},${port & 255})`);
  expect(await (await as("SHOP")).send("EPSV")).toMatch(/^425 Every passive port/);
  await mill.send("SITE nat=127.0.0.8");
  expect(await mill.send("PASV")).toContain("(127,0,0,8,");
  expect([await mill.send(`CWD ${"x".repeat(300)}`), await mill.reply()]).toEqual([
    "500 A command may have at most 256 bytes.",
    "closed",
  ]);

  const stranger = await dial(ports.ftp);
  for (const name of ["NOBODY", "SHOP", "SHOP"]) {
    await stranger.send(`USER ${name}`);
    expect(await stranger.send("PASS wrong-one")).toBe("530 The mailbox name or the password is wrong.");
  }
  expect([await stranger.reply(), await stranger.reply()]).toEqual([
    "421 Too many failed logins on this connection.",
    "closed",
  ]);

  await changeRules(admin, { passiveFrom: 0, passiveTo: 0, passiveAddress: "", encryption: "always" });
  expect(await (await dial(ports.ftp)).send("USER MILL")).toMatch(/^530 This connection is not encrypted/);
  const six = await listenOn({ ...network, hub: { ...hub, config: { ...hub.config, host: "::1" } } }, ftpProtocols);
  const ways = [
    { host: "127.0.0.1", port: ports.ftp, secure: true },
    { host: "::1", port: six.ports.ftps, secure: "implicit" },
  ];
  for (const way of ways) {
    const [client, bytes, got] = [new Client(), randomBytes(200_000), []];
    onTestFinished(() => client.close());
    await client.access({ ...way, user: "DEPOT", password: PASSWORD, secureOptions: { rejectUnauthorized: false } });
    await expect(client.send("PROT C")).rejects.toMatchObject({ code: 534 });
    await client.ensureDir("/outbox/DEPOT");
    await client.uploadFrom(Readable.from([bytes]), "a.bin");
    const [{ name, size }] = await client.list("/inbox");
    await client.downloadTo(new Writable({ write: (piece, _, next) => next(void got.push(piece)) }), `/inbox/${name}`);
    await client.remove(`/inbox/${name}`);
    expect([size, Buffer.concat(got).equals(bytes)]).toEqual([200_000, true]);
    client.close();
  }
});

test("fifty clients at once lose and double nothing", async () => {
  const { as, pending, done } = await ftpNetwork();
  const texts = Array.from({ length: 50 }, (_, at) => `file ${at} `.repeat(500));
  const clients = await Promise.all(texts.map((_, at) => as(at % 2 ? "SHOP" : "DEPOT")));
  await Promise.all(
    clients.map(async (client, at) => {
      await client.transfer(`STOR ${at % 2 ? "depot" : "/outbox/shop"}/${at}.txt`, texts[at]);
      await client.send("PWD");
    }),
  );
  const names = [(await clients[0].transfer("NLST /inbox/*")).lines, (await clients[1].transfer("NLST")).lines];
  const got = await Promise.all(
    clients.map(async (client, at) => {
      const { text } = await client.transfer(`RETR ${names[at % 2][at >> 1]}`);
      await client.send("QUIT");
      return text;
    }),
  );
  expect(got.sort()).toEqual(texts.sort());
  for (const code of ["SHOP", "DEPOT"]) {
    expect(await pending(code)).toEqual([]);
    expect((await done(code)).filter(({ state }) => state === "picked_up")).toHaveLength(25);
  }
});
