// Two pulls, or two workers, that meet over one file.
import { expect, test } from "vitest";
import { pullNow } from "./request-pull";
import { linkRig } from "../testing/rig";
import { hangUp, ScriptedFtp } from "../testing/scripted-ftp";

async function pulling(options = {}) {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start()];
  const link = await rig.link(ftp.site, { push: false, pull: true, options: { deliverTo: "SHOP", ...options } });
  const texts = async () =>
    (await Promise.all((await rig.pending("SHOP")).map(({ number }) => rig.content(number)))).map(String);
  /** The line breaks once the next download is whole, and before it is stored. */
  const breakAfterDownload = (meanwhile) =>
    ftp.next("RETR", (_, __, usual) => {
      ftp.next("SIZE", async (_, session) => (await meanwhile(), hangUp(_, session)));
      return usual();
    });
  /** What another worker does to a transfer whose owner it takes for dead. */
  const takeOver = () => rig.db.transfer.updateMany({ data: { owner: "successor" } });
  return { ...rig, ftp, link, texts, breakAfterDownload, takeOver, pull: () => rig.pull(link) };
}

test("a file that one pull fetched and a second has since stored is not stored again by the first", async () => {
  const { ftp, ...rig } = await pulling();
  ftp.put("a.txt", "Only once");
  rig.breakAfterDownload(() => pullNow(rig.admin, rig.link));
  await rig.pull();
  expect([await rig.states(), ftp.names()]).toEqual([["queued", "done"], []]);
  await rig.run(5000);
  expect([await rig.states(), await rig.texts()]).toEqual([["done", "done"], ["Only once"]]);
});

test("a later pull stores, once, what only a pull that gave up still has", async () => {
  const { ftp, ...rig } = await pulling({ tries: 1 });
  ftp.put("a.txt", "Taken as picked up");
  rig.breakAfterDownload(() => ftp.files.clear());
  await rig.pull();
  expect([await rig.states(), await rig.texts()]).toEqual([["failed"], []]);
  await rig.pull();
  await rig.pull();
  expect(await rig.texts()).toEqual(["Taken as picked up"]);
});

test("a damaged file that the partner has withdrawn does not fail later pulls", async () => {
  const { ftp, ...rig } = await pulling({ compress: true });
  ftp.put("a.gz", "no gzip");
  await rig.pull();
  ftp.files.clear();
  ftp.put("b.txt", "Sound");
  await rig.pull();
  expect([await rig.states(), await rig.texts()]).toEqual([["cancelled", "done"], ["Sound"]]);
});

test("a worker that was taken for dead puts nothing in its successor's spool", async () => {
  const { ftp, ...rig } = await pulling();
  ftp.put("a.txt", "The first worker's");
  ftp.next("RETR", async (_, __, usual) => (await rig.takeOver(), usual()));
  await rig.pull();
  expect([await rig.db.transferPiece.count(), await rig.texts(), ftp.names()]).toEqual([0, [], ["a.txt"]]);
});

test("a worker that was taken for dead leaves its successor the memory of a file that it cleared", async () => {
  const { ftp, ...rig } = await pulling();
  ftp.put("a.txt", "Stored");
  ftp.next("DELE", async (_, __, usual) => (await rig.takeOver(), usual()));
  await rig.pull();
  expect(await rig.db.pulledFile.findMany()).toMatchObject([{ place: expect.stringContaining("a.txt") }]);
});
