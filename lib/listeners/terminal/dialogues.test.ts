import { inflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { DAY } from "@/lib/platform/time";
import { changeRules } from "../guard/rules";
import { PASSWORD, replay, terminalNetwork } from "./testing/dial";

// Every example dialogue of the terminal guide, under its section's number.

const NOW = "02-MAR-2026 09:00:00.00";
const WELCOME = "Welcome to Postroom\nAuthorised use only. Every session is recorded.\n";
const PENDING = `ELIT Async Transmission Queue on NE4, 2-MAR-2026 09:00`;
const COLUMNS = ` Entry  Filename    ACR    Source        Creation Date
======  ==========  =====  ============  =================`;
const DONE = `ELIT Async Activity Log Queue on NE4, 2-MAR-2026 09:00

 Entry  Filename/   ACR    Source/       Creation Date/
        Type               Destination   Completion Date
======  ==========  =====  ============  =================`;

const offer = (name, number, size = 8, type = "DELIM") =>
  `NAME=${name}, SOURCE=SHOP, SIZE=${size} bytes, ENTRY=${number}, TYPE=${type}, DATE=${NOW}`;
const padded = (text) => Buffer.from(text.padEnd(128, "\x1a"), "latin1");

async function expectDialogue(script, printed) {
  expect(await replay(script, printed)).toBe(printed);
}

test("7.1, 7.2, 10.5, 10.6 and 10.13: logging in and off, and passwords", async () => {
  const { dial, admin, clock } = await terminalNetwork();
  const first = await dial();
  await expectDialogue(
    first,
    `ELIT> LOGIN
${WELCOME}
MAILBOX NAME: mill
PASSWORD: ${PASSWORD}
%NE401-I-LOCLOGON, ${NOW}, MILL logged on successfully

ELIT>`,
  );
  // Only someone with the password learns that the mailbox is in use.
  await expectDialogue(
    await dial(),
    `ELIT> LOGIN
${WELCOME}
MAILBOX NAME: MILL
PASSWORD: ${PASSWORD}
Location is busy
%NE401-I-LOGONFAIL, ${NOW}, MILL logon failed
(dropped)`,
  );
  await expectDialogue(
    first,
    `ELIT> SET PASSWORD
PASSWORD: ${PASSWORD}
NEWPASSWORD: water wheel
NEWPASSWORD: water wheel
%NE401-S-PSWDCHG, ${NOW}, Password Changed successfully for MILL
ELIT> LOGOFF
%NE401-I-LOCLOGOFF, ${NOW}, MILL logged off successfully
(dropped)`,
  );

  // An unknown name fares exactly as a real one does, to the lock.
  for (const name of ["DEPOT", "NOBODY"]) {
    for (let call = 0; call < 3; call++) {
      await expectDialogue(
        await dial(),
        `ELIT> LOGIN
${WELCOME}
MAILBOX NAME: ${name}
PASSWORD: guess
%NE401-E-INVPSWD, Invalid password received from ${name}
PASSWORD: ${"x".repeat(201)}
%NE401-E-INVPLEN, ${NOW}, Invalid Password Length Rcvd: 201 from ${name}
PASSWORD: ${"x".repeat(202)}
%NE401-E-INVPLEN, ${NOW}, Invalid Password Length Rcvd: 202 from ${name}
%NE401-I-LOGONFAIL, ${NOW}, ${name} logon failed
(dropped)`,
      );
    }
    await expectDialogue(
      await dial(),
      `ELIT> LOGIN\n${WELCOME}\nMAILBOX NAME: ${name}\n%NE401-I-LOGONFAIL, ${NOW}, ${name} logon failed\n(dropped)`,
    );
  }

  await changeRules(admin, { passwordDays: 7 });
  clock.advance(7 * DAY);
  await expectDialogue(
    await dial(),
    `ELIT> LOGIN
${WELCOME}
MAILBOX NAME: MILL
PASSWORD: water wheel
%NE401-I-PSWDEXP, Password received from MILL has expired
NEWPASSWORD: short
NEWPASSWORD: short
%NE401-E-INVPLEN, 09-MAR-2026 09:00:00.00, Invalid New Password Length Rcvd: 5 from MILL
Use at least 8 characters.
NEWPASSWORD: mill race
NEWPASSWORD: mill pond
%ASYNC-E-REFUSED, The two new passwords differ, so nothing was changed.
NEWPASSWORD: mill race
NEWPASSWORD: mill race
%NE401-S-PSWDCHG, 09-MAR-2026 09:00:00.00, Password Changed successfully for MILL
%NE401-I-LOCLOGON, 09-MAR-2026 09:00:00.00, MILL logged on successfully
Password will expire in 7 days

ELIT>`,
  );
});

test("10.2, 10.3, 10.7 and 10.9 to 10.11: receiving, aborting, rejecting and reloading", async () => {
  const { logIn, post, pending } = await terminalNetwork();
  await post("STOCKLIST", undefined, { reference: "WK09" });
  await post("PRICES", "Prices\r\n");
  await post("NOTICE", "Closed\r\n");
  const mill = await logIn("MILL");
  const listing = `ELIT> SHOW ACTIVITY
${PENDING}

${COLUMNS}
     1  STOCKLIST   WK09   SHOP           2-MAR-2026 09:00
     3  PRICES             SHOP           2-MAR-2026 09:00
     5  NOTICE             SHOP           2-MAR-2026 09:00

%ASYNC-I-TOTENT, 3 entries found
`;
  await expectDialogue(mill, `${listing}\nELIT> RECEIVE FILE\n${offer("STOCKLIST", 1)}\nELIT>`);
  expect(await mill.fetch("CONTINUE")).toEqual({ padded: padded("A note\r\n") });
  await expectDialogue(mill, `ELIT> ABORTED\n${listing}\nELIT>`);
  await expectDialogue(mill, `ELIT> RECEIVE stock.dat\n${offer("STOCKLIST", 1)}\nELIT> REJECTED\nELIT>`);

  await expectDialogue(mill, `ELIT> RECEIVE NOTICE.TXT/NAME=NOTICE\n${offer("NOTICE", 5)}\nELIT>`);
  expect(await mill.fetch("CONTINUE")).toEqual({ padded: padded("Closed\r\n") });
  const shorter = listing.replace(/ +5 {2}NOTICE.*\n/, "").replace("3 entries", "2 entries");
  await expectDialogue(mill, `ELIT> RECEIVED\n${shorter}\nELIT>`);

  await expectDialogue(mill, `ELIT> RECEIVE EDI.IN/XM1K/NAME=prices\n${offer("PRICES", 3)}\nELIT>`);
  expect(await mill.fetch("CONTINUE")).toEqual({ padded: padded("Prices\r\n") });
  await mill.type("RECEIVED");

  for (let attempt = 2; attempt <= 7; attempt++) {
    await mill.type("RECEIVE FILE");
    await mill.fetch("CONTINUE");
    expect((await mill.type("ABORTED")).includes("Entry 1 canceled after 7 attempts")).toBe(attempt === 7);
  }
  await expectDialogue(
    mill,
    `ELIT> RECEIVE FILE/ZMODEM/ENTRY=1
No more files
ELIT> RELOAD/ENTRY=1
%NE401-S-ENTRELD, Entry 1 reloaded
%NE401-S-ENTINFO, Entry 14 Created, File = STOCKLIST
ELIT> RECEIVE FILE/ENTRY=14
${offer("STOCKLIST", 14)}
ELIT> REJECTED
ELIT> RECEIVE FILE /ENTRY=14/ZMODEM
${offer("STOCKLIST", 14)}
ELIT>`,
  );
  expect(await mill.fetch("CONTINUE", "zmodem")).toEqual({ "STOCKLIST.14": Buffer.from("A note\r\n") });
  await expectDialogue(mill, "ELIT> RECEIVED\nELIT>");
  expect(await pending("MILL")).toEqual([]);
});

test("10.4, 10.8 and 10.14: deleting, receiving everything, and the done log", async () => {
  const { logIn, post, send } = await terminalNetwork();
  await post("WEEKPLAN");
  const mill = await logIn("MILL");
  await expectDialogue(
    mill,
    `ELIT> SHOW ACTIVITY
${PENDING}

${COLUMNS}
     1  WEEKPLAN           SHOP           2-MAR-2026 09:00

%ASYNC-I-TOTENT, 1 entry found

ELIT> DELETE/ENTRY=1
%NE401-S-ENTDEL, Entry 1 (WEEKPLAN) Deleted successfully
ELIT>`,
  );
  await post("MONDAY");
  await post("TUESDAY");
  await send("Thanks", { mailbox: "MILL", to: "DEPOT", name: "REPLY", reference: "MAR26" });
  const empty = `ELIT> SHOW ACTIVITY\n${PENDING}\n\n%ASYNC-I-NOENT, No entries found\n\nELIT>`;
  await expectDialogue(
    mill,
    `ELIT> DELETE/ENTRY/ALL
%NE401-S-ENTDEL, Entry 3 (MONDAY) Deleted successfully
%NE401-S-ENTDEL, Entry 5 (TUESDAY) Deleted successfully
%NE401-I-TOTDEL, Total of 2 files deleted from NORMAL queue
${empty} SHOW ACTIVITY/DONE
${DONE}
     1  WEEKPLAN           SHOP           2-MAR-2026 09:00
        Can/User           MILL           2-MAR-2026 09:00
     3  MONDAY             SHOP           2-MAR-2026 09:00
        Can/User           MILL           2-MAR-2026 09:00
     5  TUESDAY            SHOP           2-MAR-2026 09:00
        Can/User           MILL           2-MAR-2026 09:00
     8  REPLY       MAR26  MILL           2-MAR-2026 09:00
        Rec Done           DEPOT          2-MAR-2026 09:00

%ASYNC-I-TOTENT, 4 entries found

ELIT>`,
  );

  for (const [at, name] of ["FLOURORDER", "FLOURORDER", "CHANGE", "PO"].entries()) await post(name, `File ${at}\r\n`);
  const files = await mill.fetch("RECEIVE FILE/ZMODEM/ALL", "zmodem");
  expect(Object.entries(files).map(([name, bytes]) => `${name} ${bytes}`)).toEqual([
    "FLOURORD.001 File 0\r\n",
    "FLOURORD.002 File 1\r\n",
    "CHANGE.001 File 2\r\n",
    "PO.001 File 3\r\n",
  ]);
  await expectDialogue(mill, empty);
  expect((await mill.type("SHOW ACTIVITY/DONE")).match(/Xmt Done {11}MILL/g)).toHaveLength(4);
});

test("8.4, 8.5 and 10.12: sending, and the forms that a file can take", async () => {
  const { logIn, pending, content, post } = await terminalNetwork();
  const [shop, mill] = [await logIn("SHOP"), await logIn("MILL")];
  const sheet = Buffer.from([0xd0, 0xcf, 0, 0, 0x11, 0xff, 0x1a]);
  const sends = [
    ["SEND PLAN.OUT /NAME=WEEKPLAN /DESTINATION=MILL.", "Plan\r\n", "Plan\r\n"],
    ["SEND EDI.OUT /XM1K /NAME=OUREDI /DESTINATION=MILL.", "x".repeat(1500), "x".repeat(1500)],
    ["SEND PAY.EDI /ZMODEM/RECORD_SIZE=200/NAME=PAYRUN/DEST=MILL/FEEDBACK=PAYSTATE", "Pay", "Pay".padEnd(200)],
    ["SEND A.TXT /NAME=PADDED/DEST=MILL/RECORD_SIZE=100/REFERENCE=PAD2E/ZMODEM", "A", "A".padEnd(100, ".")],
    ["SEND B.TXT /DEST=MILL /NAME=WIDE /RECORD_SIZE=120 /ZMODEM", "B".repeat(130), "B".repeat(130).padEnd(240)],
    ["SEND L.TXT /DEST=MILL /NAME=LINES /REFERENCE=EDI", "AB\r\nCDEF\r\n", "AB  CDEF"],
    ["SEND PO.TXT /DEST=MILL /NAME=EIGHTY /EDI /ZMODEM", "C", "C".padEnd(80)],
    [
      "SEND SUMS.XLS /DEST=MILL /NAME=SUMS /RECORD_SIZE=512 /BINARY /ZMODEM",
      sheet,
      Buffer.concat([sheet, Buffer.alloc(505)]),
    ],
  ];
  for (const [command, sent, stored] of sends) {
    expect(await shop.send(command, sent)).toBe("RECEIVED\nELIT>");
    expect(await content((await pending("MILL")).at(-1).number)).toEqual(Buffer.from(stored));
  }
  const [feedback] = await pending("SHOP");
  expect(feedback.name).toBe("PAYSTATE");
  expect(String(await content(feedback.number))).toMatch(/^PAYRUN .*010-FILE MAILBOXED/s);

  async function received(command, protocol = "zmodem") {
    const information = await mill.type(command);
    const [bytes] = Object.values(await mill.fetch("CONTINUE", protocol));
    await mill.type("RECEIVED");
    return { information, bytes };
  }
  const wide = await received("RECEIVE WIDE.TXT /DELIMITER /ZMODEM /NAME=WIDE");
  expect(wide.information).toMatch(/SIZE=242 bytes, ENTRY=\d+, TYPE=NODEL/);
  expect(String(wide.bytes)).toBe(`${"B".repeat(120)}\n${"B".repeat(10).padEnd(120)}\n`);
  expect((await received("RECEIVE SUMS.XLS /BINARY /ZMODEM /NAME=SUMS")).bytes).toEqual(sends.at(-1)[2]);

  const text = "Forty sacks of flour are ready for collection at the gate";
  await shop.send("SEND X /DEST=MILL /NAME=MAINFRAME /CONVERT /ZMODEM", text);
  expect((await content((await pending("MILL")).at(-1).number)).subarray(0, 3)).toEqual(Buffer.of(0xc6, 0x96, 0x99));
  expect(String((await received("RECEIVE ORDER.TXT /CONVERT /ZMODEM /NAME=MAINFRAME")).bytes)).toBe(text);

  await post("MONTH", "Totals\r\n", { reference: "ZIP0" });
  const zip = (await received("RECEIVE MONTH.ZIP /BINARY /NAME=MONTH", "xmodem")).bytes;
  const member = zip.subarray(30, 30 + zip.readUInt16LE(26));
  expect(String(member)).toBe("MONTH.EDI");
  expect(String(inflateRawSync(zip.subarray(30 + member.length + zip.readUInt16LE(28))))).toBe("Totals\r\n");
});
