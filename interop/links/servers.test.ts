import { expect, test } from "vitest";
import { trustKey } from "@/lib/links/control-link";
import { getLink } from "@/lib/links/read-links";
import { testLink } from "@/lib/links/test-link";
import { linkRig, logOf, numbered } from "@/lib/links/testing/rig";
import { order } from "@/lib/mail/testing/orders";
import { startSshd, startVsftpd } from "./servers";

const BIG = numbered(3_000_000);
const BOTH = {
  pull: true,
  options: { pushFolder: "in", pullFolder: "out", deliverTo: "SHOP", template: "{filename}" },
};

async function collected(rig) {
  return Promise.all((await rig.pending("SHOP")).map(({ number }) => rig.content(number)));
}

test.each([
  ["ftps", {}],
  ["ftps-implicit", { implicit_ssl: "YES" }],
])("vsftpd by %s, with TLS resumption required: push, resume and pull", async (kind, settings) => {
  const [rig, server] = [await linkRig(), await startVsftpd(["in", "out"], settings)];
  const link = await rig.link({ ...server.site, pin: server.fingerprint }, { kind, ...BOTH });
  expect((await testLink(rig.desk, link)).sites).toMatchObject([{ fault: null }]);

  await rig.post(BIG, "big é.dat");
  server.put("in/big é.dat", "an earlier file");
  await rig.run();
  expect((await rig.last()).note).toContain("must not be overwritten");
  server.remove("in/big é.dat");
  await rig.run(5000);
  expect([server.list("in"), server.read("in/big é.dat").equals(BIG)]).toEqual([["big é.dat"], true]);

  // vsftpd's data line cannot be cut from here, so both ends are put back to how a cut would leave them.
  const { id, checkpoint } = await rig.db.transfer.findFirstOrThrow();
  server.remove("in/big é.dat");
  server.put("in/big é.dat.part", BIG.subarray(0, 1_234_567));
  await rig.db.entry.updateMany({ where: { state: "picked_up" }, data: { state: "waiting", completedAt: null } });
  await rig.db.transfer.update({
    where: { id },
    data: { state: "queued", checkpoint: { ...checkpoint, renamingAt: undefined } },
  });
  await rig.run();
  expect(logOf((await rig.last()).attempts[0])).toMatch(/Resuming after 1,234,567[^]*APPE/);
  expect(server.read("in/big é.dat").equals(BIG)).toBe(true);

  server.put("out/a.dat", BIG);
  server.put("out/b c.edi", order("1"));
  server.put("out/d.part", "not yet");
  await rig.pull(link);
  expect([await rig.pulled(), server.list("out")]).toEqual([["a.dat", "b c.edi"], ["d.part"]]);
  expect((await collected(rig))[0].equals(BIG)).toBe(true);
});

test("vsftpd: a test names the step that fails", async () => {
  const [rig, server] = [await linkRig(), await startVsftpd(["in"], { anon_other_write_enable: "NO" })];
  const failures = [
    ["MILL", "ftp", {}, "Log in", "must use encryption"],
    ["SHOP", "ftps", { pushFolder: "nowhere" }, "List", "550"],
    ["DEPOT", "ftps", { pushFolder: "in" }, "Rename", "550"],
  ];
  for (const [mailbox, kind, options, failedStep, words] of failures) {
    const link = await rig.link(server.site, { mailbox, kind, options });
    expect((await testLink(rig.desk, link)).sites).toMatchObject([
      { failedStep, fault: expect.stringContaining(words) },
    ]);
  }
});

test("OpenSSH: a line cut each way resumes, and a changed host key stops the link", async () => {
  const [rig, server] = [await linkRig(), await startSshd(["in", "out"])];
  const link = await rig.link(server.site, { kind: "sftp", ...BOTH });
  expect((await testLink(rig.desk, link)).sites).toMatchObject([{ fault: null }]);
  expect((await getLink(rig.auditor, link)).primary.pin).toBe(server.fingerprint);

  async function cutAndResume(start) {
    server.front.cutAfter = 2_000_000;
    await start();
    expect(await rig.last()).toMatchObject({ state: "queued", note: expect.stringContaining("the line was cut") });
    await server.front.idle();
    await rig.run(5000);
    expect(logOf((await rig.last()).attempts[0])).toMatch(/Resuming after [\d,]+ of 3,000,000/);
  }
  await rig.post(BIG, "big.dat");
  await cutAndResume(rig.run);
  expect([server.list("in"), server.read("in/big.dat").equals(BIG)]).toEqual([["big.dat"], true]);
  server.put("out/big.dat", BIG);
  await cutAndResume(() => rig.pull(link));
  expect([(await collected(rig)).map((bytes) => bytes.equals(BIG)), server.list("out")]).toEqual([[true], []]);

  const fingerprint = server.changeHostKey();
  await rig.post("after the change", "next.txt");
  await rig.run();
  expect([(await getLink(rig.auditor, link)).stopped, server.list("in")]).toEqual([
    expect.stringContaining(fingerprint),
    ["big.dat"],
  ]);
  await trustKey(rig.admin, { ...link, fingerprint });
  await rig.run();
  expect(server.list("in")).toEqual(["big.dat", "next.txt"]);
});

test("OpenSSH with only an old cipher: the fault names what is lacking", async () => {
  const [rig, server] = [await linkRig(), await startSshd(["in"], ["Ciphers 3des-cbc"])];
  const [site] = (await testLink(rig.desk, await rig.link(server.site, { kind: "sftp" }))).sites;
  expect([site.failedStep, site.fault, logOf(site)]).toEqual([
    "Secure",
    expect.stringContaining("cipher"),
    expect.stringContaining("3des-cbc"),
  ]);
});
