import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { order } from "@/lib/mail/testing/orders";
import { MINUTE } from "@/lib/platform/time";
import { getLink } from "../read-links";
import { linkRig, logOf, numbered } from "../testing/rig";
import { hangUp, ScriptedFtp } from "../testing/scripted-ftp";
import { listTransfers } from "../transfers/read-transfers";

async function pulling(options, more = {}, folders = ["out", "done"]) {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start(folders)];
  const all = { pullFolder: "out", deliverTo: "SHOP", ...options };
  const link = await rig.link(ftp.site, { push: false, pull: true, options: all, ...more });
  return { ...rig, ftp, link, pull: () => rig.pull(link) };
}

test("a schedule collects whole files only, routes them from their data, and leaves no trace of finding none", async () => {
  const options = { schedule: "*/5 * * * *", deliverTo: "", pattern: "*.edi*", compress: true, afterPull: "move" };
  const { ftp, link, ...rig } = await pulling(options, { mailbox: "SHOP" });
  await rig.run(5 * MINUTE);
  expect([ftp.count("PASS"), await rig.transfers()]).toEqual([1, []]);
  expect((await getLink(rig.auditor, link)).workedAt).toEqual(rig.clock.now());

  ftp.put("out/a.edi", order("1"));
  ftp.put("done/a.edi", "an earlier one");
  ftp.put("out/b.edi.gz", gzipSync(order("2")));
  const left = ["out/.c.edi", "out/d.edi.filepart", "out/e.edi.part", "out/empty.edi", "out/notes.txt"];
  for (const name of left) ftp.put(name, name.includes("empty") ? "" : "not yet");
  await rig.run(4 * MINUTE);
  expect(ftp.count("PASS")).toBe(1);
  await rig.run(MINUTE);

  const { id, note, files } = await rig.last();
  expect([note, await rig.pulled()]).toEqual(["Collected 2 files.", ["a.edi", "b.edi"]]);
  expect(String(await rig.content((await rig.pending("MILL"))[1].number))).toBe(order("2"));
  expect(ftp.names()).toEqual(["done/a.edi", `done/a.edi.${id}`, "done/b.edi.gz", ...left]);
  expect((await listTransfers(rig.auditor, { file: files[0].fileId })).items).toMatchObject([{ id }]);
});

test("a download that is cut resumes, and a file is stored once however its clearing fails", async () => {
  const { ftp, ...rig } = await pulling();
  const big = numbered(2_500_000);
  ftp.put("out/big.dat", big);
  ftp.cutAfter = 1_500_000;
  await rig.pull();
  expect([await rig.pulled(), ftp.names()]).toEqual([[], ["out/big.dat"]]);

  ftp.next("DELE", hangUp);
  await rig.run(5000);
  expect(ftp.heard.filter((line) => line.startsWith("REST"))).toEqual([expect.stringMatching(/^REST 1\d{6}$/)]);
  expect([await rig.pulled(), ftp.names()]).toEqual([["big.dat"], ["out/big.dat"]]);
  await rig.run(15_000);
  expect(logOf((await rig.last()).attempts[0])).toContain("was stored before");
  expect([await rig.pulled(), ftp.names(), await rig.db.transferPiece.count()]).toEqual([["big.dat"], [], 0]);
  expect((await rig.content((await rig.pending("SHOP"))[0].number)).equals(big)).toBe(true);

  // The name comes back before Postroom has learnt that its delete worked: with other bytes, and then with the same.
  ftp.put("out/daily.txt", "Monday!");
  ftp.next("DELE", (_, session) => (ftp.put("out/daily.txt", "Tuesday"), hangUp(_, session)));
  await rig.pull();
  await rig.run(5000);
  ftp.put("out/daily.txt", "Tuesday");
  await rig.pull();
  const texts = await Promise.all((await rig.pending("SHOP")).slice(1).map(({ number }) => rig.content(number)));
  expect(texts.map(String)).toEqual(["Monday!", "Tuesday", "Tuesday"]);
});

test("a file is kept if the line breaks just as a server takes its download for the pickup", async () => {
  const { ftp, ...rig } = await pulling();
  ftp.put("out/a.txt", "Only once");
  ftp.next(
    "RETR",
    (_, __, usual) => (ftp.next("SIZE", (_, session) => (ftp.files.clear(), hangUp(_, session))), usual()),
  );
  await rig.pull();
  expect([await rig.pulled(), ftp.names()]).toEqual([[], []]);
  ftp.next("LIST", hangUp);
  await rig.run(5000);
  await rig.run(15_000);
  expect([(await rig.last()).note, await rig.pulled()]).toEqual(["Collected 1 file.", ["a.txt"]]);
  expect(String(await rig.content((await rig.pending("SHOP"))[0].number))).toBe("Only once");
});

test("files that stay are taken once and again when they change, from a server with a listing of its own", async () => {
  const { ftp, ...rig } = await pulling({ afterPull: "leave" });
  ftp.script.LIST = (_, session) => ftp.send(session, Buffer.from("Volume Unit Dsname\r\nPROD01 3390 PRICES\r\n"));
  ftp.put("out/prices", "one");
  await rig.pull();
  await rig.pull();
  expect(ftp.count("RETR")).toBe(1);
  ftp.put("out/prices", "one", new Date("2026-03-02T08:30:00Z"));
  await rig.pull();
  expect(await rig.pulled()).toEqual(["prices"]);

  ftp.put("out/prices", "two, and");
  ftp.next("RETR", async (_, __, usual) => [await usual(), ftp.put("out/prices", "two, and more")][0]);
  await rig.pull();
  expect((await rig.last()).note).toContain("changed as it was being read");
  await rig.run(5000);
  const texts = await Promise.all((await rig.pending("SHOP")).map(({ number }) => rig.content(number)));
  expect(texts.map(String)).toEqual(["one", "two, and more"]);

  const { options } = await getLink(rig.auditor, rig.link);
  await rig.db.link.updateMany({ data: { options: { ...options, settleSeconds: 1 } } });
  ftp.put("out/prices", "three");
  ftp.next("MDTM", (_, __, usual) => (ftp.put("out/prices", "three, and more"), usual()));
  await rig.pull();
  expect(logOf((await rig.last()).attempts[0])).toContain("prices is still being written");
  expect(await rig.pulled()).toHaveLength(2);
});

test("a missing, empty or damaged file is an error if the link says so, and the batch stops or goes on", async () => {
  const { ftp, ...rig } = await pulling({ missing: "error", empty: "error", compress: true });
  await rig.pull();
  expect(await rig.last()).toMatchObject({ state: "failed", note: "There was no file to collect." });

  ftp.put("out/a", "");
  ftp.put("out/b.gz", gzipSync("cut short").subarray(0, 15));
  ftp.put("out/c", "sound");
  await rig.pull();
  expect([(await rig.last()).note, await rig.pulled()]).toEqual(["out/a is empty.", []]);

  await rig.db.link.updateMany({ data: { stopOnError: false } });
  await rig.pull();
  expect([await rig.pulled(), ftp.names()]).toEqual([["c"], ["out/a", "out/b.gz"]]);
  expect(logOf((await rig.last()).attempts[0])).toContain("b.gz was left on the server. It cannot be unpacked as gzip");
  expect(await rig.states()).toEqual(["cancelled", "cancelled", "failed"]);
});

test("an FTPPULL file pulls with its own login, and is confirmed only when the server has been heard out", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start(["out"])];
  const link = await rig.link(ftp.site, { triggers: true });
  const trigger = async (...lines) => {
    await rig.post([`USER shop/${ftp.password}`, ...lines].join("\r\n"), "pull.txt", { name: "ftppull" });
    await rig.run();
    return rig.last();
  };
  ftp.put("out/a.txt", "for\nthe shop\n");
  ftp.put("out/b.dat", "for the depot");
  await trigger("cd out", "site lrecl=10", "mget *.txt", "binary", "site rid=depot, fnm=PRICES, ref=77", "get b.dat");
  const [[forShop], [forDepot]] = [await rig.pending("SHOP"), await rig.pending("DEPOT")];
  expect(String(await rig.content(forShop.number))).toBe("for       the shop  ");
  expect(forDepot).toMatchObject({ source: "MILL", name: "PRICES", reference: "77", size: 13 });
  expect([ftp.heard[0], ftp.names(), await rig.pending("MILL")]).toEqual(["USER shop", [], []]);

  const mails = "site failmail=help@example.com, emptymail=desk@example.com";
  expect((await trigger(mails, "site dirempty ERROR 550", "get none")).state).toBe("done");
  const refused = await trigger(mails, "nodelete", "get late");
  expect(refused.dueAt - rig.clock.now()).toBe(5 * MINUTE);
  ftp.put("late", "here now");
  await rig.run(5 * MINUTE);
  expect([(await rig.last()).state, ftp.names()]).toEqual(["done", ["late"]]);
  expect((await rig.events("transfer.pull-")).map(({ action, after }) => [action, after.email])).toEqual([
    ["transfer.pull-empty", "desk@example.com"],
    ["transfer.pull-problem", "help@example.com"],
  ]);

  expect((await trigger("site sid=DEPOT", "mget *")).note).toContain("SHOP may not send for that mailbox");
  ftp.script.PASS = () => "530 No";
  expect(await trigger("mget *")).toMatchObject({ state: "failed", note: expect.stringContaining("530 No") });
  expect([(await getLink(rig.auditor, link)).standing, ftp.count("STOR")]).toEqual(["working", 0]);
});
