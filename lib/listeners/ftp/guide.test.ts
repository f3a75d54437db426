import { expect, test } from "vitest";
import { order } from "@/lib/mail/testing/network";
import { setSwitcher } from "@/lib/partners/adjust-partner";
import { listeningNetwork, PASSWORD } from "../testing/listening";
import { ftpProtocols } from "./protocols";
import { dial, logIn } from "./testing/client";
import { replay, typeAll } from "./testing/replay";

// The dialogues of the mailbox service's FTP guide, by section, between SHOP, MILL and DEPOT.

async function guideNetwork() {
  const network = await listeningNetwork([ftpProtocols]);
  const nextNumber = (number) => network.db.$queryRaw`SELECT setval('entry_number_seq', ${number - 1})`;
  async function deliver(number, mailbox, name, filename, size, reference = "TCPIP") {
    await nextNumber(number);
    await network.send("x".repeat(size), { mailbox, to: "MILL", name, filename, reference });
  }
  return { ...network, nextNumber, deliver, as: (code) => logIn(network.ports.ftp, code) };
}

test("sending: sections 4, 6, 9.1, 9.6, 9.7 and 10, and Appendices A, B and D", async () => {
  const { as, admin, ports, pending, content, nextNumber } = await guideNetwork();
  const last = async (code) => {
    const entry = (await pending(code)).at(-1);
    return { ...entry, text: String(await content(entry.number)) };
  };

  const first = await dial(ports.ftp);
  expect(first.greeting).toMatch(/^220-Welcome to the Postroom FTP Server\n(220-.*\n)*220 /);
  await replay(
    first,
    `
    > quote USER depot
    331 Username "depot" needs password
    > quote PASS ${PASSWORD}
    230 User "DEPOT" successfully logged in`,
  );
  for (const typed of [`${PASSWORD}/another-one`, `another-one/${PASSWORD}`]) {
    const client = await dial(ports.ftp);
    await client.send("USER depot");
    expect(await client.send(`PASS ${typed}`)).toBe(
      '230-Your password has been changed.\n230 User "DEPOT" successfully logged in',
    );
  }

  // 6.5: three groups of scripts, each group of one effect.
  await setSwitcher(admin, { mailbox: "DEPOT", other: "SHOP" });
  const scripts = (from, sid) => [
    [`cd ${from}mill/desadvt`, "quote site lrecl=80, keeplf", "put asn.txt"],
    [`cd ${from}mill/desadvt/./keeplf`, "quote site lrecl=80", "put asn.txt"],
    [`quote site lrecl=80,${sid}rid=mill,fnm=desadvt,keeplf`, "put asn.txt"],
    ["quote site lrecl=80", `put asn.txt ${from}mill/desadvt/./keeplf/asn.txt`],
  ];
  const fromData = [
    ["cd fromdata", "put asn.txt"],
    ["quote site keeplf", "put asn.txt fromdata/asn.txt"],
    ["quote site rid=fromdata,keeplf", "put asn.txt"],
  ];
  const groups = [
    [scripts("", ""), "SHOP"],
    [scripts("/depot/", "sid=depot,"), "DEPOT"],
    [fromData, "SHOP"],
  ];
  let control = 0;
  for (const [group, source] of groups) {
    for (const script of group) {
      const sent = group === fromData ? order(++control) : `advice ${++control} `.repeat(10);
      await typeAll(await as("SHOP"), ["type ascii", ...script, "pwd", "quit"], { "asn.txt": sent });
      const expected =
        group === fromData ? { name: "ORDERS", text: sent } : { name: "DESADVT", text: sent.padEnd(160) };
      expect(await last("MILL")).toMatchObject({ source, ...expected });
    }
  }
  expect(await pending("MILL")).toHaveLength(11);

  await nextNumber(26_217);
  await replay(
    await as("SHOP"),
    `
    > cd mill/release/./keeplf
    250 SenderId: "SHOP" ReceiverId: "MILL" FileName: "RELEASE" RefNo: "." KEEPLF
    > quote site lrecl=80
    200 Site Command Accepted
    > put release.dat
    [open]
    [done]
    > pwd
    257 SenderId: "SHOP" ReceiverId: "MILL" FileName: "RELEASE" RefNo: "." KEEPLF RELEASE.MILL...release.dat Acked.
    > quote site lrecl=80,rid=mill,fnm=schedule,keeplf
    200 Site Command Accepted
    > put schedule.dat
    [open]
    [done]
    > pwd
    257 SenderId: "SHOP" ReceiverId: "MILL" FileName: "SCHEDULE" RefNo: "." KEEPLF SCHEDULE.MILL...schedule.dat Acked.`,
  );
  await replay(
    await as("SHOP"),
    `
    > quote site rid=fromdata
    200 Site Command Accepted
    > pwd
    257 SenderId: "SHOP" ReceiverId: "FROMDATA" FileName: "$DEFAULT" RefNo: "TCPIP" STRIPLF
    > cd fromdata
    250 SenderId: "SHOP" ReceiverId: "FROMDATA" FileName: "$DEFAULT" RefNo: "TCPIP" KEEPLF
    > put pos.dat
    [open]
    [done]
    > dir fd
    [open]
    Doc# Control#  Sender   Receiver Status (1 Accepted - 0 Rejected)
       1 000026221 SHOP     MILL     Delivered
    [done] $DEFAULT.FROMDATA.TCPIP.pos.dat(1 Accepted - 0 Rejected) Acked.
    > cd /depot/mill/invoice
    250 SenderId: "DEPOT" ReceiverId: "MILL" FileName: "INVOICE" RefNo: "TCPIP" STRIPLF
    > put invoice.dat
    [open]
    [done]
    > pwd
    257 SenderId: "DEPOT" ReceiverId: "MILL" FileName: "INVOICE" RefNo: "TCPIP" STRIPLF INVOICE.MILL.TCPIP.invoice.dat Acked.
    > cd mill
    250 SenderId: "SHOP" ReceiverId: "MILL" FileName: "$DEFAULT" RefNo: "TCPIP" STRIPLF
    > cd mill/prodrpt
    250 SenderId: "SHOP" ReceiverId: "MILL" FileName: "PRODRPT" RefNo: "TCPIP" STRIPLF
    > cd mill/prodrpt/./keeplf
    250 SenderId: "SHOP" ReceiverId: "MILL" FileName: "PRODRPT" RefNo: "." KEEPLF
    > cd mill/summrpt/march/keeplf
    250 SenderId: "SHOP" ReceiverId: "MILL" FileName: "SUMMRPT" RefNo: "MARCH" KEEPLF
    > cd mailbag
    250 SenderId: "SHOP" ReceiverId: "MAILBAG" FileName: "$DEFAULT" RefNo: "TCPIP" STRIPLF`,
    { "pos.dat": order(++control) },
  );

  await replay(
    await as("SHOP"),
    String.raw`
    > put sales.dat mill/sales/./keeplf/sales.dat
    [open]
    [done]
    > pwd
    257 SenderId: "SHOP" ReceiverId: "MILL" FileName: "SALES" RefNo: "." KEEPLF SALES.MILL...sales.dat Acked.
    > quote site rid=mill,fnm=sales,keeplf
    200 Site Command Accepted
    > pwd
    257 SenderId: "SHOP" ReceiverId: "MILL" FileName: "SALES" RefNo: "." KEEPLF
    > put d:\out\sales.dat sales.dat
    [open]
    [done]
    > pwd
    257 SenderId: "SHOP" ReceiverId: "MILL" FileName: "SALES" RefNo: "." KEEPLF SALES.MILL...sales.dat Acked.
    > cd mill/sales/./keeplf
    250 SenderId: "SHOP" ReceiverId: "MILL" FileName: "SALES" RefNo: "." KEEPLF
    > put sales.dat
    [open]
    [done]
    > pwd
    257 SenderId: "SHOP" ReceiverId: "MILL" FileName: "SALES" RefNo: "." KEEPLF SALES.MILL...sales.dat Acked.
    > cd mill/sales
    250 SenderId: "SHOP" ReceiverId: "MILL" FileName: "SALES" RefNo: "TCPIP" STRIPLF
    > quote site keeplf
    200 Site Command Accepted
    > put sales.dat
    [open]
    [done]
    > pwd
    257 SenderId: "SHOP" ReceiverId: "MILL" FileName: "SALES" RefNo: "TCPIP" KEEPLF SALES.MILL.TCPIP.sales.dat Acked.
    > put d:/out/asn.dat
    200 PORT Command Successful
    550 There is no mailbox "D:" to send to.`,
  );

  const shop = await as("SHOP");
  const sends = async (lines, text, expected) => {
    await typeAll(shop, [...lines, "pwd"], { "a.dat": text });
    expect(await last("MILL")).toMatchObject(expected);
  };
  await sends(["put a.dat MILL/DESADVT/asn.dat"], "a", { source: "SHOP", name: "DESADVT", reference: "TCPIP" });
  await sends(["put a.dat /depot/mill/junreport/0331/keeplf/rpt.dat"], "a", {
    source: "DEPOT",
    name: "JUNREPORT",
    reference: "0331",
  });
  const trigger = "USER someone/secret\r\nbinary\r\nmget *\r\n";
  await sends(["cd mill/ftppull", "put a.dat"], trigger, { name: "FTPPULL", text: trigger });

  const lines = "ABC\r\nDEFGH\r\nI";
  await sends(["quote site stripstream", "put a.dat"], lines, { text: "ABCDEFGHI" });
  await sends(["quote site lrecl=5", "put a.dat"], lines, { text: "ABCDEFGHI " });
  await sends(["quote site striplf", "put a.dat"], lines, { text: "ABC  DEFGHI    " });
  await sends(["quote site keeplf", "put a.dat"], lines, { text: `${lines}  ` });
  await sends(["type binary", "quote site striplf", "put a.dat"], lines, { text: lines });
  await replay(
    await as("SHOP"),
    `
    > put long.dat mill/long.dat
    [open]
    451 Record greater than the max of 32760. It is line 1. Send it with keeplf, or with a longer lrecl.`,
    { "long.dat": "x".repeat(32_761) },
  );

  await sends(["quote site fb=status", "put a.dat"], "a", {});
  expect((await last("SHOP")).text).toContain("010-FILE MAILBOXED, WAITING FOR PICKUP");
  await typeAll(await as("MILL"), [`get ${(await last("MILL")).number} a.dat`, "quit"]);
  expect(await last("SHOP")).toMatchObject({
    name: "STATUS",
    text: expect.stringContaining("013-FILE PICKED UP BY USER"),
  });
  await sends(["quote site fb=$$status", "put a.dat"], "a", {});
  expect(await pending("SHOP")).toHaveLength(2);
});

test("listing and fetching: sections 7, 8, 9.2 to 9.5, and 9.7", async () => {
  const { as, deliver, pending } = await guideNetwork();
  await deliver(1160, "SHOP", "ORDERS", "orders.dat", 1024);
  await deliver(8587, "DEPOT", "ORDERS", "early.edi", 560, "0002011");
  await deliver(14_295, "DEPOT", "ORDERS", "late.edi", 5280, "0002012");
  await deliver(18_602, "SHOP", "RUSHORDER", "Urgent.txt", 83_995);
  const mill = await as("MILL");
  const files = await replay(
    mill,
    `
    > dir
    [open]
    -r-------- 1 SHOP     RUSHORDER  00083995 Mar 02 2026 Urgent.txt.18602
    -r-------- 1 DEPOT    ORDERS     00005280 Mar 02 2026 late.edi.14295
    -r-------- 1 DEPOT    ORDERS     00000560 Mar 02 2026 early.edi.08587
    -r-------- 1 SHOP     ORDERS     00001024 Mar 02 2026 orders.dat.01160
    [done]
    > dir sn
    [open]
    Filename   Status     Sender   Receiver Ctl#  RefNo     Deliver Date
    RUSHORDER  OBTAINABLE SHOP     MILL     18602 TCPIP     03/02/2026 09:00
    ORDERS     OBTAINABLE DEPOT    MILL     14295 02012     03/02/2026 09:00
    ORDERS     OBTAINABLE DEPOT    MILL     08587 02011     03/02/2026 09:00
    ORDERS     OBTAINABLE SHOP     MILL     01160 TCPIP     03/02/2026 09:00
    [done]
    > dir c=18602
    [open]
    ===== Information for Control# 18602 =====
    Source    -> SHOP
    Dest      -> MILL
    FileName  -> RUSHORDER
    DSN       -> Urgent.txt
    Size      -> 00083995
    RefNo     -> TCPIP
    Date/Time -> 03/02/2026 09:00
    Status    -> OBTAINABLE
    NetStatus -> 010-FILE MAILBOXED, WAITING FOR PICKUP
    [done]
    > dir f=rushorder
    [open]
    -r-------- 1 SHOP     RUSHORDER  00083995 Mar 02 2026 Urgent.txt.18602
    [done]
    > dir s=shop
    [open]
    -r-------- 1 SHOP     RUSHORDER  00083995 Mar 02 2026 Urgent.txt.18602
    -r-------- 1 SHOP     ORDERS     00001024 Mar 02 2026 orders.dat.01160
    [done]
    > dir f=*ders,r=0002011
    [open]
    -r-------- 1 DEPOT    ORDERS     00000560 Mar 02 2026 early.edi.08587
    [done]
    > dir s=dep*,d=*TE.ed*
    [open]
    -r-------- 1 DEPOT    ORDERS     00005280 Mar 02 2026 late.edi.14295
    [done]
    > ls
    [open]
    Urgent.txt.18602
    late.edi.14295
    early.edi.08587
    orders.dat.01160
    [done]
    > mget f=rushorder
    200 representation type now set to 'A'
    mget Urgent.txt.18602
    [open]
    [done]
    > dir sn
    [open]
    Filename   Status     Sender   Receiver Ctl#  RefNo     Deliver Date
    ORDERS     OBTAINABLE DEPOT    MILL     14295 02012     03/02/2026 09:00
    ORDERS     OBTAINABLE DEPOT    MILL     08587 02011     03/02/2026 09:00
    ORDERS     OBTAINABLE SHOP     MILL     01160 TCPIP     03/02/2026 09:00
    [done] Urgent.txt.18602 Acked.
    > get 8587 mine.dat
    [open]
    [done]
    > dir sn
    [open]
    Filename   Status     Sender   Receiver Ctl#  RefNo     Deliver Date
    ORDERS     OBTAINABLE DEPOT    MILL     14295 02012     03/02/2026 09:00
    ORDERS     OBTAINABLE SHOP     MILL     01160 TCPIP     03/02/2026 09:00
    [done] 8587 Acked.
    > mget *
    200 representation type now set to 'A'
    mget late.edi.14295
    [open]
    [done]
    mget orders.dat.01160
    [open]
    [done] late.edi.14295 Acked.
    > dir sn
    [open]
    Filename   Status     Sender   Receiver Ctl#  RefNo     Deliver Date
    [done] orders.dat.01160 Acked.
    > quit
    221 User logged out and closing connection`,
  );
  const sizes = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.length]));
  expect(sizes).toEqual({
    "Urgent.txt.18602": 83_995,
    "mine.dat": 560,
    "late.edi.14295": 5280,
    "orders.dat.01160": 1024,
  });

  await deliver(1776, "DEPOT", "ORDERS", "one.edi", 16);
  await replay(
    await as("MILL"),
    `
    > get 01776 orders.txt
    [open]
    [done]
    > quit
    221 User logged out and closing connection 1776 Acked.`,
  );

  await deliver(24_521, "SHOP", "WKLYORDERS", "week.edi", 8);
  await deliver(24_523, "DEPOT", "ORDERS", "a.edi", 8);
  await deliver(24_525, "DEPOT", "ORDERS", "b.edi", 8);
  await deliver(24_527, "SHOP", "MNTHSALES", "month.txt", 8);
  const named = await replay(
    await as("MILL"),
    `
    > mget s=d*
    200 representation type now set to 'A'
    mget b.edi.24525
    [open]
    [done]
    mget a.edi.24523
    [open]
    [done] b.edi.24525 Acked.
    > quote site lrecl=80,rid=shop,fnm=invoice,keeplf
    200 Site Command Accepted
    > pwd
    257 SenderId: "MILL" ReceiverId: "SHOP" FileName: "INVOICE" RefNo: "TCPIP" KEEPLF a.edi.24523 Acked.
    > mget sn,cc=mi* (no)
    200 representation type now set to 'A'
    mget MNTHSALES.SHOP.TCPIP.month.txt.24527
    mget WKLYORDERS.SHOP.TCPIP.week.edi.24521
    > quote site mindsn,chunk=3
    200 Site Command Accepted
    > mget d=week.edi (no)
    200 representation type now set to 'A'
    mget FST24521
    > quote site prefix=sales
    200 Site Command Accepted
    > mget f=mnth* (no)
    200 representation type now set to 'A'
    mget SALES.FST24527
    > quote site prefix=sales,suffix=dat
    200 Site Command Accepted
    > mget f=mnthsales
    200 representation type now set to 'A'
    mget SALES.DAT24527
    [open]
    [done]
    > quote site suffix=gdg
    200 Site Command Accepted
    > mget *
    200 representation type now set to 'A'
    mget SALES(+1)
    [open]
    [done]
    > dir
    [open]
    [done] SALES(+1) Acked.`,
  );
  expect(named["SALES.DAT24527"]).toBe("xxx\r\nxxx\r\nxx\r\n");
  expect(await pending("MILL")).toEqual([]);
});
