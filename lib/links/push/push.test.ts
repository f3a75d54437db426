import { gunzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { DAY, HOUR, MINUTE } from "@/lib/platform/time";
import { listLinkTasks } from "../attention";
import { startLink } from "../control-link";
import { getLink } from "../read-links";
import { editLink } from "../save-link";
import { linkRig, logOf, numbered } from "../testing/rig";
import { hangUp, ScriptedFtp } from "../testing/scripted-ftp";
import { actOnTransfers } from "../transfers/act-on-transfers";

test("a mailbox is emptied in order over one connection, and no name is overwritten", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start(["in"])];
  await rig.post("first", "b.txt");
  await rig.link({ ...ftp.site, folder: "in" }, { options: { template: "{stem}-{source}{ext}", compress: true } });
  await rig.post("second", "a.txt");
  await rig.post("third", "a.txt");
  await rig.run();

  expect(ftp.published.map(([name, bytes]) => [name, String(gunzipSync(bytes))])).toEqual([
    ["in/b-SHOP.txt.gz", "first"],
    ["in/a-SHOP.txt.gz", "second"],
  ]);
  expect(ftp.count("PASS")).toBe(1);
  expect(ftp.heard).toContain("STOR b-SHOP.txt.gz.part");
  expect((await rig.last()).note).toMatch(/yet to collect an earlier file named a-SHOP.txt.gz/);

  ftp.files.clear();
  await rig.run(5000);
  expect(String(gunzipSync(ftp.files.get("/in/a-SHOP.txt.gz")))).toBe("third");
  expect(await rig.pending("MILL")).toEqual([]);
  const [attempt] = (await rig.last()).attempts;
  expect(attempt.steps.map(({ name }) => name).join()).toBe("Prepare,Look up,Connect,Log in,Check,Write,Verify,Rename");
  expect(logOf(attempt)).toContain("PASS ###");
  expect(
    JSON.stringify([await rig.last(), await rig.events(""), await rig.db.linkSite.findMany()], (_, value) =>
      typeof value === "bigint" ? 0 : value,
    ),
  ).not.toContain(ftp.password);
});

test("a server that is down is tried after 5 seconds, then less often, and at last a person is asked", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start()];
  ftp.down = true;
  await rig.link(ftp.site, { options: { tries: 3 } });
  await rig.post("one");
  await rig.post("two");
  const tries = async (wait) => (await rig.run(wait), (await rig.transfers()).map((transfer) => transfer.tries));
  expect(await tries(0)).toEqual([1, 0]);
  expect(await tries(4999)).toEqual([1, 0]);
  expect(await tries(1)).toEqual([2, 0]);
  expect(await tries(14_999)).toEqual([2, 0]);
  expect(await tries(1)).toEqual([3, 0]);

  ftp.down = false;
  await rig.run(HOUR);
  expect(await rig.states()).toEqual(["failed", "queued"]);
  expect(await rig.pending("MILL")).toHaveLength(2);
  const { failed } = await listLinkTasks(rig.desk);
  expect(failed).toMatchObject([{ note: expect.stringMatching(/the line was cut/) }]);

  await actOnTransfers(rig.desk, { action: "resume", ids: [failed[0].id] });
  await rig.run();
  expect(ftp.published.map(([, bytes]) => String(bytes))).toEqual(["one", "two"]);

  await rig.run(90 * DAY - 1);
  expect(await rig.db.transferAttempt.count()).toBe(2);
});

test("a refused login is not tried again, and stops the link until it is mended", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start()];
  const { id, version } = await rig.link({ ...ftp.site, password: "wrong" }, { stopOnError: false });
  await rig.post("one");
  await rig.post("two");
  await rig.run();
  await rig.run(DAY);
  expect(ftp.count("PASS")).toBe(1);
  expect(await listLinkTasks(rig.desk)).toMatchObject({
    stopped: [{ stopped: expect.stringContaining("530 Login incorrect") }],
    failed: [],
  });

  await startLink(rig.desk, { id });
  await rig.run();
  expect(ftp.count("PASS")).toBe(2);
  await editLink(rig.admin, {
    id,
    version,
    link: { mailbox: "MILL", name: "Mill", kind: "ftp", push: true, primary: ftp.site },
  });
  await rig.run();
  expect(await rig.states()).toEqual(["done", "done"]);
});

test("a line cut in mid-file resumes from its last byte, and a wrong size is never published", async () => {
  const [rig, ftp, big] = [await linkRig(), await ScriptedFtp.start(), numbered(2_500_000)];
  await rig.link(ftp.site);
  await rig.post(big);
  ftp.cutAfter = 1_200_000;
  await rig.run();
  expect(ftp.names()).toEqual(["1-a.txt.part"]);
  await rig.run(5000);
  expect(logOf((await rig.last()).attempts[0])).toContain("Resuming after 1,200,000 of 2,500,000 bytes");
  expect([ftp.count("STOR"), ftp.count("APPE")]).toEqual([1, 1]);

  await rig.post(big);
  ftp.cutAfter = 1000;
  await rig.run();
  ftp.script.APPE = () => "502 Not here";
  await rig.run(5000);

  await rig.post("ten bytes!");
  ftp.next("STOR", async (name, _, usual) => (await usual(), ftp.put(name, "ten bytes"), "226 Received"));
  await rig.run();
  expect((await rig.last()).note).toBe("10 bytes were sent, but the server has 9.");
  await rig.run(5000);
  expect(ftp.published.map(([, bytes]) => bytes.equals(big) || String(bytes))).toEqual([true, true, "ten bytes!"]);
});

test("a line that breaks around the rename leaves the file there once, even if the partner has taken it", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start()];
  await rig.link(ftp.site);
  const takenAtOnce = (_, session, usual) => (usual(), ftp.files.clear(), hangUp(_, session));
  for (const [content, breaking] of [
    ["before", hangUp],
    ["after", takenAtOnce],
    ["refused", () => "450 Busy"],
  ]) {
    await rig.post(content);
    ftp.next("RNTO", breaking);
    await rig.run();
    expect((await rig.last()).state).toBe("queued");
    await rig.run(5000);
    expect((await rig.last()).state).toBe("done");
  }
  expect(ftp.published.map(([, bytes]) => String(bytes))).toEqual(["before", "after", "refused"]);

  // The first rename ends only after the next attempt has seen the temporary file.
  await rig.post("slow");
  ftp.next("RNTO", (_, session, usual) => {
    ftp.script.MDTM = (_, __, time) => [time(), usual(), ftp.files.clear(), (ftp.script.MDTM = undefined)][0];
    hangUp(_, session);
  });
  await rig.run();
  await rig.run(5000);
  expect([(await rig.last()).state, ftp.published.length, ftp.count("STOR")]).toEqual(["done", 4, 4]);

  await rig.post("long ago");
  ftp.next("RNTO", (_, session) => (ftp.files.clear(), hangUp(_, session)));
  await rig.run();
  await rig.run(2 * DAY);
  expect(await rig.last()).toMatchObject({ state: "failed", note: expect.stringContaining("Ask the partner") });
  await actOnTransfers(rig.desk, { action: "resend", ids: [(await rig.last()).id] });
  await rig.run();
  expect(String(ftp.published.at(-1)[1])).toBe("long ago");
});

test("the secondary site takes over and gives way again, but never for a file that may be at the primary", async () => {
  const [rig, primary, secondary] = [await linkRig(), await ScriptedFtp.start(), await ScriptedFtp.start()];
  const { id } = await rig.link(primary.site, { secondary: secondary.site });
  const push = async (content, wait) => (await rig.post(content), rig.run(wait));
  primary.down = true;
  await push("one");
  expect((await getLink(rig.auditor, { id })).standing).toBe("secondary");
  primary.down = false;
  await push("two", 14 * MINUTE);
  await push("three", MINUTE);
  expect((await rig.events("link.")).map(({ action }) => action)).toEqual([
    "link.added",
    "link.failed-over",
    "link.returned",
  ]);

  primary.next("RNTO", (_, session, usual) => (usual(), (primary.down = true), hangUp(_, session)));
  await push("four");
  await rig.run(MINUTE);
  primary.down = false;
  await rig.run(MINUTE);
  const got = ({ published }) => published.map(([, bytes]) => String(bytes));
  expect([got(primary), got(secondary)]).toEqual([
    ["three", "four"],
    ["one", "two"],
  ]);
  expect(await rig.pending("MILL")).toEqual([]);
});

test("a batch can go on after an error, and a person can cancel, release, resend or overtake a transfer", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start()];
  await rig.link(ftp.site, { stopOnError: false });
  ftp.script.STOR = (name, _, usual) => (name.includes("bad") ? "553 Not that name" : usual());
  for (const name of ["bad1", "bad2", "good"]) await rig.post(name, name);
  await rig.run();
  expect(await rig.states()).toEqual(["failed", "failed", "done"]);
  const [first, second, third] = await rig.transfers();
  const act = (action, ...chosen) => actOnTransfers(rig.desk, { action, ids: chosen.map(({ id }) => id) });

  expect((await act("cancel", first, third)).refused).toEqual([
    { id: third.id, message: expect.stringContaining('is "Done"') },
  ]);
  await actOnEntry(rig.desk, "delete", { number: second.entryNumber });
  await rig.run();
  expect(await rig.states()).toEqual(["cancelled", "cancelled", "done"]);
  expect((await act("resume", second)).refused[0].message).toContain("has left the queue");
  await expect(actOnTransfers(rig.auditor, { action: "resume", ids: [first.id] })).rejects.toThrow("may not");

  ftp.script = {};
  await actOnEntry(rig.desk, "release", { number: first.entryNumber });
  await act("resend", third);
  expect((await act("resend", third)).refused[0].message).toContain("being sent again already");
  await rig.run();
  expect(ftp.published.map(([, bytes]) => String(bytes))).toEqual(["good", "bad1", "good"]);

  // The server never answers, so only the cancel can end this attempt.
  await rig.post("stuck");
  ftp.next("STOR", () => undefined);
  const running = rig.run();
  await vi.waitUntil(() => !ftp.script.STOR, 20_000);
  await act("cancel", await rig.last());
  await running;
  expect(await rig.last()).toMatchObject({ state: "cancelled", note: "Cancelled by desk@example.com." });
  expect(await rig.pending("MILL")).toMatchObject([{ state: "on_hold" }]);
});

test("odd servers: EPSV in PASV's form, no EPSV, no SIZE, and silence", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start()];
  await rig.link(ftp.site);
  const passive = async (_, session) => {
    const port = await ftp.listen(session);
    return `227 Entering Passive Mode (127,0,0,1,${port >> 8},${port & 255})`;
  };
  const scripts = [
    { EPSV: passive },
    { EPSV: () => "500 What?", PASV: passive },
    { SIZE: () => "502 No", MDTM: () => "502 No" },
  ];
  for (ftp.script of scripts) {
    await rig.post("some bytes");
    await rig.run();
    expect((await rig.last()).state).toBe("done");
  }
  await rig.db.link.updateMany({ data: { options: { timeoutSeconds: 1 } } });
  ftp.script = { USER: () => undefined };
  await rig.post("unheard");
  await rig.run();
  expect(await rig.last()).toMatchObject({ state: "queued", note: expect.stringContaining("did not answer in time") });
});

test("a worker that was taken for dead does not remove the file that its successor is writing", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start()];
  await rig.link(ftp.site);
  await rig.post("Whole");
  ftp.script.SIZE = async (name, _, usual) => {
    if (name.endsWith(".part")) {
      await rig.db.transfer.updateMany({ data: { owner: "successor" } });
      ftp.put(name, "Who");
    }
    return usual();
  };
  await rig.run();
  expect([ftp.names(), ftp.count("DELE")]).toEqual([[expect.stringMatching(/\.part$/)], 0]);
});
