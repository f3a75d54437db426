import net from "node:net";
import { expect, test } from "vitest";
import { charsetNamed, convertStream } from "@/lib/formats";
import { saveDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { collect } from "@/lib/mail/store/read-content";
import { IDS, order } from "@/lib/mail/testing/network";
import { setSwitcher } from "@/lib/partners/adjust-partner";
import { DAY } from "@/lib/platform/time";
import { PASSWORD } from "../testing/listening";
import { holdStranded } from "../views/stranded";
import { dial } from "./testing/client";
import { ftpNetwork } from "./testing/network";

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
