import { randomBytes } from "node:crypto";
import { once } from "node:events";
import net from "node:net";
import { Readable, Writable } from "node:stream";
import { Client } from "basic-ftp";
import { expect, onTestFinished, test } from "vitest";
import { charsetNamed, convertStream } from "@/lib/formats";
import { saveDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { listHolds } from "@/lib/mail/holds/list-holds";
import { releaseHold, retryHolds } from "@/lib/mail/holds/remedies";
import { collect } from "@/lib/mail/store/read-content";
import { IDS, order } from "@/lib/mail/testing/network";
import { setSwitcher } from "@/lib/partners/adjust-partner";
import { DAY } from "@/lib/platform/time";
import { changeRules } from "../guard/rules";
import { listeningNetwork, listenOn, PASSWORD } from "../testing/listening";
import { holdStranded } from "../views/stranded";
import { mayConnectTo } from "./data-port";
import { ftpProtocols } from "./protocols";
import { dial, logIn, setAccess } from "./testing/client";

const eventually = (read) => expect.poll(read, { timeout: 30_000 });

/** DEPOT has folders. */
async function ftpNetwork() {
  const network = await listeningNetwork([ftpProtocols]);
  await setAccess(network, "DEPOT", { view: "folders" });
  return {
    ...network,
    as: (code, ...commands) => logIn(network.ports.ftp, code, ...commands),
    holds: async () => (await listHolds(network.desk, {})).items,
    allGone: () => eventually(() => network.db.connection.count({ where: { endedAt: null } })).toBe(0),
  };
}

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

test("no command, path or filter reaches another mailbox's files, but a switcher's reach those it acts for", async () => {
  const { as, send, pending, admin, ports } = await ftpNetwork();
  const [{ number }] = (await send("private", { to: "MILL", name: "SECRET", filename: "secret.txt" })).entries;
  const names = [number, number + 1, `secret.txt.0000${number}`, `${number}-secret.txt`, `FST0000${number}`];
  const folders = ["", "mill/", "/MILL/", "../MILL/", "cc=mill/", "/inbox/", "/done/", "/inbox/../../MILL/inbox/"];
  for (const client of [await as("SHOP"), await as("DEPOT")]) {
    for (const path of folders.flatMap((folder, at) =>
      names.slice(0, at < 1 || at > 4 ? 5 : 1).map((name) => folder + name),
    )) {
      for (const verb of ["SIZE", "DELE"])
        expect(await client.send(`${verb} ${path}`), `${verb} ${path}`).toMatch(/^550/);
      expect((await client.transfer(`RETR ${path}`)).reply, path).toMatch(/^550/);
    }
    for (const argument of [
      ...folders,
      "cc=*",
      "sn,cc=MILL",
      "s=%",
      `c=${number}`,
      "d=*",
      "f=' OR 1=1 --",
      "*",
      "/inbox/*",
    ]) {
      expect((await client.transfer(`LIST ${argument}`)).text ?? "", argument).not.toMatch(/secret/i);
    }
    for (const line of ["CWD /mill/shop", "SITE sid=mill", `RNFR /inbox/${names[3]}`])
      expect(await client.send(line)).toMatch(/^5/);
    expect((await client.transfer("STOR /mill/shop/forged.txt", "x")).reply).toMatch(/^550/);
  }
  expect(await (await dial(ports.ftp)).send(`RETR ${number}`)).toMatch(/^530/);
  expect(await pending("MILL")).toHaveLength(1);

  await setSwitcher(admin, { mailbox: "MILL", other: "SHOP" });
  await send("to myself", { to: "SHOP", filename: "a=loop.txt" });
  const shop = await as("SHOP");
  expect((await shop.transfer("NLST cc=shop")).lines).toEqual([]);
  expect((await shop.transfer("NLST")).lines).toEqual([names[2]]);
  expect((await shop.transfer(`RETR ${number}`)).text).toBe("private");
  await shop.send("CWD shop");
  expect(await pending("MILL")).toEqual([]);
  const [loop] = (await shop.transfer("NLST")).lines;
  expect((await shop.transfer(`RETR ${loop}`)).text).toBe("to myself");
});

test("the folder view publishes a temporary name when it is renamed, and moves what is fetched to done", async () => {
  const { as, pending, done, content, send, holds, db, hub, clock, admin } = await ftpNetwork();
  let depot = await as("DEPOT", "TYPE I");
  expect((await depot.transfer("NLST")).lines).toEqual(["inbox", "outbox", "done"]);
  expect((await depot.transfer("MLSD outbox")).lines[1]).toBe("type=dir;modify=20260302090000;perm=cel; MILL");
  for (const path of ["a.txt", "inbox/a.txt", "outbox/NOBODY/a.txt", "outbox/MILL"]) {
    expect((await depot.transfer(`STOR ${path}`, "x")).reply).toMatch(/^550/);
  }
  await depot.transfer("STOR /outbox/order.edi", order(1, { from: IDS.DEPOT }));
  expect(await pending("MILL")).toMatchObject([{ source: "DEPOT", name: "ORDERS" }]);

  await depot.send("CWD OUTBOX/shop");
  await depot.transfer("STOR prices.csv.filepart", "an old try");
  await depot.transfer("STOR prices.csv.filepart", "first hal?");
  await depot.send("QUIT");
  depot = await as("DEPOT", "TYPE I", "CWD /outbox/SHOP");
  expect(await depot.send("PWD")).toMatch(/^257 "\/outbox\/SHOP"/);
  await depot.send("REST 9");
  await depot.transfer("STOR prices.csv.filepart", "f, second");
  await depot.transfer("APPE prices.csv.filepart", " half");
  expect((await depot.transfer("LIST -la")).lines).toEqual([
    expect.stringMatching(/^-rw.* 23 Mar {2}2 09:00 prices.csv.filepart$/),
  ]);
  expect(await pending("SHOP")).toEqual([]);
  await depot.send("RNFR prices.csv.filepart");
  expect(await depot.send("RNTO prices.csv")).toMatch(/^250/);
  expect(await depot.send("SIZE prices.csv")).toBe("213 23");
  const [prices] = await pending("SHOP");
  expect(String(await content(prices.number))).toBe("first half, second half");
  expect((await db.file.findUnique({ where: { id: prices.fileId } })).filename).toBe("prices.csv");
  await depot.send("REST 5");
  expect((await depot.transfer("STOR prices.csv", "more")).reply).toMatch(/^550 There is nothing here to resume/);

  for (const name of ["unwanted.tmp", "forgotten.part"]) await depot.transfer(`STOR ${name}`, name);
  await depot.send("DELE unwanted.tmp");
  await holdStranded(hub);
  expect(await holds()).toEqual([]);
  clock.advance(DAY + 1);
  await holdStranded(hub);
  expect(await holds()).toMatchObject([{ code: "unrenamed", filename: "forgotten.part" }]);
  expect(await db.chunk.count()).toBe(await db.file.count());

  for (const text of ["fetched\n", "moved", "unwanted"]) await send(text, { to: "DEPOT", filename: "día.txt" });
  await depot.send("CWD ../../inbox");
  const [fetched, moved, unwanted] = (await depot.transfer("NLST *.TXT")).lines;
  await depot.send("TYPE A");
  expect(await depot.send(`SIZE ${fetched}`)).toBe("213 9");
  expect((await depot.transfer(`RETR ${fetched}`)).text).toBe("fetched\r\n");
  for (const line of [
    `MLST ${fetched}`,
    `DELE ${fetched}`,
    `RNFR ${moved}`,
    `RNTO /done/${moved}`,
    `DELE ${unwanted}`,
  ]) {
    expect(await depot.send(line), line).toMatch(/^[23]50/);
  }
  const ends = (await done("DEPOT")).filter(({ source }) => source === "SHOP").map(({ state }) => state);
  expect(ends).toEqual(["deleted", "picked_up", "picked_up"]);
  expect((await depot.transfer("NLST /done")).lines.sort()).toEqual([fetched, moved].sort());
  expect((await depot.transfer(`RETR /done/${moved}`)).text).toBe("moved");

  await saveDeliveryForm(admin, { mailbox: "DEPOT", form: { zip: true } });
  await send("zipped\n", { to: "DEPOT", filename: "z.txt" });
  const [zip] = (await depot.transfer("NLST")).lines;
  expect(zip).toMatch(/z\.txt\.zip$/);
  expect(await depot.send(`SIZE ${zip}`)).toBe(`213 ${(await depot.transfer(`RETR ${zip}`)).bytes.length}`);
});

test("the dialect gives a graphical client a path, and answers a script that sends all its commands at once", async () => {
  const { as, pending, ports } = await ftpNetwork();
  const shop = await as("SHOP", "CLNT FileZilla", "CWD /SHOP/mill/prices");
  expect(await shop.send("PWD")).toBe('257 "/SHOP/MILL/PRICES/TCPIP/striplf" is the current folder');
  await shop.transfer("STOR /SHOP/MILL/PRICES/TCPIP/striplf/a.txt.filepart", "a");
  await shop.send("RNFR a.txt.filepart");
  expect(await pending("MILL")).toEqual([]);
  await shop.send("RNTO a.txt");
  expect((await (await as("MILL")).transfer("MLSD")).lines).toEqual([
    "type=file;size=1;modify=20260302090000;perm=rdf; a.txt.00001",
  ]);

  const script = net.connect(ports.ftp, "127.0.0.1").end(`USER SHOP\nPASS ${PASSWORD}\nCWD mill\nCWD nobody\nQUIT\n`);
  expect(String(await collect(script)).match(/^\d+(?= )/gm)).toEqual(["220", "331", "230", "250", "550", "221"]);
});

test("wrappers are checked and taken off, and a long record is refused unless a mailbox allows cutting", async () => {
  const { as, pending, content, admin, holds } = await ftpNetwork();
  const texts = async (code) =>
    Promise.all((await pending(code)).map(async ({ number }) => String(await content(number))));
  const x12 = (control, to = IDS.MILL) => order(control, { format: "x12", to }).replace(/\r?\n/g, "");
  const bag = (inside, count) => `IH*00100*LOGON*SECRET*ZZ*SHOP*ZZ*HUB*260302*0900*7*P~${inside}IT*7*0*${count}~`;
  const shop = await as("SHOP", "CWD mailbag");
  expect((await shop.transfer("STOR bag", bag(x12(1), 2))).reply).toBe(
    "451 Mailbag 7 holds 1 interchange, but its trailer counts 2.",
  );
  await shop.transfer("STOR bag", bag(x12(1) + x12(2, "NOBODY") + x12(3, IDS.DEPOT), 3));
  expect((await shop.transfer("LIST fd")).lines).toEqual([
    expect.stringContaining("(2 Accepted - 1 Rejected)"),
    expect.stringMatching(/1 \d{9} SHOP +MILL +Delivered/),
    expect.stringMatching(/2 0{9} .*Rejected.*No mailbox has the identity NOBODY/),
    expect.stringMatching(/3 \d{9} SHOP +DEPOT +Delivered/),
  ]);
  await shop.transfer("STOR bag", bag(x12(4), 1));
  await shop.send("CWD fromdata");
  expect([await texts("MILL"), await texts("DEPOT")]).toEqual([[x12(1), x12(4)], [x12(3, IDS.DEPOT)]]);

  const padded = (text) => text.padEnd(Math.ceil(text.length / 80) * 80);
  const document = (text) => [`${"*THS".padEnd(19)}00800800`, "*THD", text, "*TTR"].map(padded).join("");
  expect((await shop.transfer("STOR old", document(x12(5)).trimEnd())).reply).toMatch(
    /^451 .* not a multiple of the record length/,
  );
  await shop.transfer("STOR old", document(x12(5)) + document(x12(6)));
  await shop.transfer("STOR old", document("no envelope"));
  await shop.send("TYPE I");
  const conversion = { from: charsetNamed("ascii"), to: charsetNamed("ibm037") };
  await shop.transfer("STOR old", await collect(convertStream([Buffer.from(document(x12(7)))], conversion)));
  await shop.send("TYPE A");
  expect((await texts("MILL")).slice(2, 4)).toEqual([padded(x12(5)), padded(x12(6))]);
  expect((await holds()).map(({ code }) => code)).toEqual(["unknown-receiver", "not-edi"]);
  expect((await (await as("MILL")).transfer(`RETR ${(await pending("MILL"))[4].number}`)).text).toBe(padded(x12(7)));

  await shop.send("SITE rid=mill,lrecl=4,striplf");
  expect((await shop.transfer("STOR a", "ab\r\ncdefg\r\n")).reply).toMatch(
    /^451 Record greater than the max of 4. It is line 2/,
  );
  await saveDeliveryForm(admin, { mailbox: "MILL", form: { truncate: true } });
  await shop.transfer("STOR a", "ab\r\ncdefg\r\n");
  await shop.send("PWD");
  expect((await texts("MILL")).at(-1)).toBe("ab  cdef");
});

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
