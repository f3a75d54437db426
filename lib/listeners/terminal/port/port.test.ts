import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { saveDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { order } from "@/lib/mail/testing/network";
import { changeRules } from "../../guard/rules";
import { PASSWORD, terminalNetwork } from "../testing/dial";
import { ACK, encodeBlock, WANT_CRC } from "../transfer/xmodem";

const NEVER = /$^./;

test("scripts and telnet clients are both served, and no password is shown or recorded", async () => {
  const { connect, dial, post, transcript } = await terminalNetwork();
  await post("NOTE");
  for (const end of ["\r", "\n", "\r\n"]) {
    const script = await connect();
    script.socket.end(["login", "mill", PASSWORD, "sh act", "logo", "HELP", ""].join(end));
    const screen = await script.read(NEVER);
    expect(screen.match(/%\S+|ELIT>/g).join(" ")).toBe(
      "ELIT> %NE401-I-LOCLOGON, ELIT> %ASYNC-I-TOTENT, ELIT> %NE401-I-LOCLOGOFF,",
    );
  }

  const telnet = await connect();
  expect(await telnet.read()).toBe("\xff\xfb\x01\nELIT>");
  telnet.socket.write(Buffer.from("\xff\xfd\x01", "latin1"));
  expect(await telnet.type("LOGIX\x7fN")).toMatch(/LOGIX[\b] [\b]N\nWelcome/);
  expect(await telnet.type("MILL")).toBe("MILL\nPASSWORD:");
  expect(await telnet.type(PASSWORD)).toMatch(/^%NE401-I-LOCLOGON/);
  await telnet.type("LOGOFF");

  const slips = await dial();
  expect(await slips.type(PASSWORD)).toBe(`%ASYNC-W-INVVERB, Unrecognized command\n/${PASSWORD}/\nELIT>`);
  await slips.type("send sesame");
  expect(await slips.type(`LOGIN ${PASSWORD} ${PASSWORD}`)).toContain("INVPSWD");
  expect(await (await dial()).type(`LOGIN MILL/${PASSWORD}/${PASSWORD}-2`)).toMatch(/PSWDCHG.*\n.*LOCLOGON/);
  const shop = await dial();
  await shop.type(`logi shop ${PASSWORD}`);
  expect(await shop.type(`SET PASSWORD ${PASSWORD}`)).toContain("INVKEYWORD");
  for (const typed of ["SET PASS", "not-the-sesame", "new-sesame"]) await shop.type(typed);
  expect(await shop.type("new-sesame")).toContain("INVPSWD");
  const recorded = (await transcript()).map(({ text }) => text).join("\n");
  expect(recorded).toContain("sh act");
  expect(recorded).not.toMatch(/sesame/i);
});

test("no command or qualifier reaches another mailbox's entries", async () => {
  const { dial, logIn, post, pending, done, desk, db } = await terminalNetwork();
  const [waiting, ended] = [await post("SECRET"), await post("SECRET")];
  await actOnEntry(desk, "receive", { number: ended });
  const before = await db.entry.findMany({ orderBy: { number: "asc" } });

  const stranger = await dial();
  for (const command of ["SHOW ACTIVITY", "RECEIVE X", "DELETE/ALL", "SEND X/NAME=X/DEST=MILL", "SET PASSWORD"]) {
    expect(await stranger.type(command)).toContain("NOTLOGGED");
  }
  const depot = await logIn("DEPOT");
  const filters = [`ENTRY=${waiting}`, "NAME=SECRET", "NAME=%", "NAME=*", "SOURCE=SHOP", "SOURCE=MILL", "ZMODEM/ALL"];
  for (const filter of [...filters, `ENTRY=${"9".repeat(30)}`]) {
    expect(await depot.type(`RECEIVE X/${filter}`)).toBe("No more files\nELIT>");
  }
  for (const command of ["DELETE", "RELOAD"]) {
    for (const number of [waiting, ended, 9999]) {
      expect(await depot.type(`${command}/ENTRY=${number}`)).toContain(`There is no entry ${number}.`);
    }
  }
  for (const command of ["DELETE/ALL", "SHOW ACTIVITY", "SHOW ACTIVITY/DONE"]) {
    expect(await depot.type(command)).toContain("NOENT");
  }
  for (const command of ["CONTINUE", "RECEIVED", "ABORTED", "REJECTED", "LOGIN MILL"]) {
    expect(await depot.type(command)).toContain("NOTNOW");
  }
  expect(await db.entry.findMany({ orderBy: { number: "asc" } })).toEqual(before);
  expect([(await pending("MILL")).length, (await done("MILL")).length]).toEqual([1, 1]);
});

test("a transfer that does not finish delivers nothing, and takes nothing", async () => {
  const { logIn, post, pending, done, db } = await terminalNetwork();
  const statuses = async (mailbox) => (await done(mailbox)).map(({ status }) => status);
  const freed = () => expect.poll(() => db.connection.count({ where: { endedAt: null } }), { timeout: 20_000 }).toBe(0);

  const shop = await logIn("SHOP");
  async function sendOneBlock() {
    await shop.type("SEND X/NAME=CUT/DEST=MILL");
    await shop.line.byte();
    shop.line.write(encodeBlock(1, randomBytes(128), true));
    while ((await shop.line.byte()) !== ACK);
  }
  await sendOneBlock();
  shop.line.write("\x18\x18\x18\b\b\b");
  expect(await shop.read()).toBe(
    "%ASYNC-E-REFUSED, The transfer failed: it was cancelled at your end.\nABORTED\nELIT>",
  );
  await sendOneBlock();
  shop.socket.destroy();
  await freed();
  expect(await pending("MILL")).toEqual([]);
  expect(await statuses("SHOP")).toEqual(["Rec Fail", "Rec Fail"]);

  const number = await post("BIG", randomBytes(5000));
  const mill = await logIn("MILL");
  await mill.type("RECEIVE X");
  await mill.type("CONTINUE", /\n$/);
  expect(await mill.type("RECEIVED")).toContain("a command came in its place");
  expect(await mill.read()).toContain(`Entry ${number} is still pending: the download did not finish`);
  await mill.type("RECEIVE X");
  await mill.fetch("CONTINUE");
  expect(await mill.type("RECEIVE X")).toContain("RECEIVED was not typed");
  await mill.type("CONTINUE", /\n$/);
  mill.line.write([WANT_CRC]);
  await mill.line.bytes(133);
  mill.socket.resetAndDestroy();
  await freed();
  expect(await pending("MILL")).toMatchObject([{ number, attempts: 0 }]);
  expect(await statuses("MILL")).toEqual(["Xmt Fail", "Xmt Fail"]);
  await logIn("MILL");
});

test("SEND says why a file is refused or held, and links each file to the transcript", async () => {
  const { logIn, pending, transcript, db } = await terminalNetwork({ DEPOT: { exchangeWith: ["MILL"] } });
  const shop = await logIn("SHOP");
  expect(await shop.send("SEND X/NAME=X/DEST=NOWHERE")).toContain("%ASYNC-E-NOSUCHLOC, Location NOWHERE is unknown");
  expect(await shop.send("SEND X/NAME=X/DEST=DEPOT")).toContain("INVDSTLOC, Transmission to Location DEPOT is not");
  expect(await shop.send("SEND X/NAME=A*B/DEST=MILL")).toContain("INVQUALVAL, Invalid qualifier value, NAME: Use");
  expect(await shop.send("SEND X/NAME=X/DEST=MILL/RECORD=32761")).toContain("a record size from 1 to 32760");
  expect(await shop.send("SEND X/NAME=X/DEST=MILL/EDI/REF=EDI")).toContain("CONFLICT");
  await expect(shop.send("SEND X/NAME=X/DEST=MILL/ZMODEM", "")).rejects.toThrow("cancelled");
  expect(await shop.read()).toMatch(/The file is empty.*\nABORTED/);

  await expect(shop.send("SEND X/NAME=X/DEST=SHOP/ZMODEM", "One", "")).rejects.toThrow("cancelled");
  expect(await shop.read()).toMatch(/not to be sent again: 1 file\nABORTED/);

  const routed = "SEND X/NAME=ORDERS/DEST=FROMDATA/ZMODEM";
  expect(await shop.send(routed, order(1), order(2))).toBe("RECEIVED\nELIT>");
  expect(await shop.send(routed, order(2))).toMatch(/^%ASYNC-W-HELD, .* is a duplicate.*\nRECEIVED/);
  const entries = await pending("MILL");
  expect(entries.map(({ reference }) => reference)).toEqual(["1", "2"]);
  expect(await db.file.findFirst()).toMatchObject({ channel: "terminal", filename: "local.dat", sentBy: "SHOP" });

  const mill = await logIn("MILL");
  await mill.fetch("RECEIVE X/ZMODEM/ALL", "zmodem");
  const [one, two] = entries.map(({ fileId }) => fileId);
  expect((await transcript()).flatMap(({ fileId }) => fileId ?? [])).toEqual([one - 1, one, two, two + 1, one, two]);
});

test("RECEIVE follows the delivery form, its qualifiers, and staff's holds", async () => {
  const { logIn, post, admin, pending } = await terminalNetwork();
  const [held, unfit] = [await post("HELD"), await post("UNFIT", "Too long a line\n")];
  const short = await post("SHORT", "AB\nC\n");
  await actOnEntry(admin, "hold", { number: held });
  await saveDeliveryForm(admin, { mailbox: "MILL", form: { recordLength: 4 } });
  const mill = await logIn("MILL");
  const fetch = async (qualifiers) => {
    await mill.type(`RECEIVE X/ENTRY=${short}${qualifiers}`);
    return String((await mill.fetch("CONTINUE")).padded).replaceAll("\x1a", "");
  };
  expect(await mill.type("SHOW ACTIVITY")).not.toContain("HELD");
  expect(await mill.type(`DELETE/ENTRY=${held}`)).toContain("it is on hold");
  expect(await mill.type("RECEIVE X")).toContain("NAME=UNFIT");
  expect(await mill.type("CONTINUE")).toMatch(/DOCOPNERR.* UNFIT\n.*too long for a record of 4 bytes/);

  expect(await fetch("")).toBe("AB  C   ");
  expect(await fetch("/BINARY")).toBe("AB\nC\n");
  expect(await fetch("/DELIM/INFO")).toMatch(
    /^NAME=SHORT, .*SIZE=12 bytes, .*TYPE=NODEL, DATE=\S+ \S+\r\nAB {2}\r\nC {3}\r\n$/,
  );
  expect((await fetch("/INFO")).indexOf("AB  C") % 4).toBe(0);

  expect(Object.keys(await mill.fetch("RECEIVE X/ZMODEM/ALL/DELETE", "zmodem"))).toEqual(["SHORT.001"]);
  expect((await pending("MILL")).map(({ number }) => number)).toEqual([held, unfit]);
  expect(await mill.type(`RELOAD/ENTRY=${short}`)).toContain("it was received with /DELETE");
});

test("the guard's rules end a call with the reason", async () => {
  const { connect, dial, logIn, admin, db, board } = await terminalNetwork();
  expect(await (await dial()).type("X".repeat(3000))).toMatch(/at most 2048 bytes.\n.*LOCDISCON.*\n\(dropped\)/);

  const mill = await logIn("MILL");
  await db.connection.updateMany({ data: { cutBy: "an admin" } });
  await board.round();
  expect(await mill.read()).toMatch(/The operator has ended.*\n%NE401-I-LOCDISCON, .*, MILL disconnected/);

  await changeRules(admin, { encryption: "always" });
  expect(await (await dial()).type("LOGIN SHOP")).toMatch(
    /NOLOGACC.*\nThis connection is not encrypted.*\n.*LOGONFAIL/,
  );
  await changeRules(admin, { deny: ["127.0.0.1"] });
  expect(await (await connect()).read()).toContain("Connections from this address are not allowed.");
});
