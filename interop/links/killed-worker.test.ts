import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { addQueue } from "@/lib/links/queues";
import { pullNow } from "@/lib/links/pull/request-pull";
import { linkRig, numbered } from "@/lib/links/testing/rig";
import { ScriptedFtp } from "@/lib/links/testing/scripted-ftp";

test("a worker killed in mid-file, before and after the rename, or before a delete: each file moves whole and once", async () => {
  const [rig, ftp, big] = [await linkRig(), await ScriptedFtp.start(["out"]), numbered(400_000)];
  // The worker has the real clock, by which older entries would expire at the next minute.
  rig.clock.set(new Date());
  const settings = { DATABASE_URL: rig.databaseUrl, POSTROOM_DATA_DIR: rig.hub.config.dataDir, PORT: "0" };
  let worker;
  onTestFinished(() => worker.kill("SIGKILL"));
  const start = () =>
    (worker = spawn(process.execPath, ["dist/cli.js", "serve", "--role", "worker"], {
      env: settings,
      stdio: "ignore",
    }));
  const kill = () => void worker.kill("SIGKILL");
  async function runUntilKilled(verb, answer) {
    ftp.next(verb, answer);
    expect(await once(start(), "exit")).toEqual([null, "SIGKILL"]);
  }

  await addQueue(rig.admin, { name: "Slow", kibPerSecond: 500 });
  await rig.post(big, "big");
  await rig.post("second", "small");
  const link = await rig.link(ftp.site, {
    queue: "Slow",
    pull: true,
    options: { pullFolder: "out", deliverTo: "SHOP" },
  });
  // However late the kill lands, the server has only part of the file.
  ftp.cutAfter = 1000;
  await runUntilKilled("STOR", async (_, session, usual) => {
    const receiving = usual();
    (await session.data).once("readable", kill);
    return receiving;
  });
  await runUntilKilled("RNTO", kill);
  expect([ftp.published, ftp.count("APPE")]).toEqual([[], 1]);
  await runUntilKilled("RNTO", (_, __, usual) => (kill(), usual(), ftp.files.clear()));

  await rig.db.transfer.updateMany({ where: { direction: "push" }, data: { dueAt: new Date("2200-01-01") } });
  ftp.put("out/prices", "collected");
  await pullNow(rig.admin, link);
  await runUntilKilled("DELE", kill);
  await rig.db.transfer.updateMany({ data: { dueAt: rig.clock.now() } });

  start();
  await vi.waitUntil(async () => (await rig.states()).join() === "done,done,done", 40_000);
  expect(ftp.published.map(([name, bytes]) => [name, bytes.equals(big)])).toEqual([
    ["1-big", true],
    ["3-small", false],
  ]);
  expect([await rig.pulled(), ftp.names(), ftp.count("STOR"), await rig.pending("MILL")]).toEqual([
    ["prices"],
    ["3-small"],
    2,
    [],
  ]);
}, 120_000);
