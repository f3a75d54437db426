import fs from "node:fs";
import net from "node:net";
import { RunningHub } from "../scripts/running-hub";
import { expect, post, test, useHub } from "./support/fixtures";

const current = useHub({ firstStart: true });
let api;

const pidFile = () => `${current.hub.dataDir}/postgres/cluster/postmaster.pid`;
const databasePid = () => Number(fs.readFileSync(pidFile(), "utf8").split("\n")[0]);
const send = async (text) => (await post(api, "/mailboxes/SHOP/send?to=SHOP", text)).ok;

async function pendingTexts() {
  const { items } = await (await api("/entries")).json();
  return Promise.all(items.map(async ({ number }) => (await api(`/entries/${number}/content`)).text()));
}

test.beforeAll(async () => {
  api = await current.hub.client("admin");
  await post(api, "/partners", { name: "Shop", mailboxes: [{ code: "SHOP" }] });
});

test("a busy port, an unreachable database and a wrong setting each get one sentence", async () => {
  const probe = net.createServer().listen(0, "127.0.0.1");
  await new Promise((resolve) => probe.on("listening", resolve));
  const closedPort = probe.address().port;
  await new Promise((resolve) => probe.close(resolve));

  const cases = [
    [{ PORT: new URL(current.hub.url).port }, /^Port \d+ on 127.0.0.1 is already in use: [^\n]+\n$/],
    [
      { DATABASE_URL: `postgresql://u:hidden@127.0.0.1:${closedPort}/edi` },
      /^Postroom cannot reach the database edi (?!.*hidden)[^\n]+\n$/,
    ],
    [{ PORT: "eighty" }, /^The setting PORT [^\n]+\n$/],
  ];
  for (const [settings, sentence] of cases) {
    expect(await current.hub.run(["serve"], { settings })).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(sentence),
    });
  }
});

test("a second process on DATABASE_URL shares the same mailboxes", async () => {
  const second = new RunningHub({ DATABASE_URL: current.hub.databaseUrl });
  try {
    const other = await (await second.start(["--role", "web"])).client("desk");
    await post(other, "/mailboxes/SHOP/send?to=SHOP", "one");
    expect(fs.readdirSync(second.dataDir)).toEqual(["secrets"]);
    expect(second.output).toContain("Give every process the same secrets/vault file");
  } finally {
    await second.remove();
  }
  expect(await pendingTexts()).toEqual(["one"]);
});

test("it starts again after being killed, with or without its database, and loses nothing", async () => {
  expect(await send("two")).toBe(true);
  await current.hub.stop("SIGKILL");
  await current.hub.start();
  expect(await send("three")).toBe(true);

  await current.hub.stop("SIGKILL");
  process.kill(databasePid(), "SIGKILL");
  await current.hub.start();
  expect(await pendingTexts()).toEqual(["one", "two", "three"]);
});

test("it brings its database back when that alone is killed", async () => {
  const killed = databasePid();
  process.kill(killed, "SIGKILL");
  await expect.poll(() => fs.existsSync(pidFile()) && databasePid() !== killed, { timeout: 90_000 }).toBe(true);
  await expect.poll(() => send("four"), { timeout: 90_000 }).toBe(true);
  expect(await pendingTexts()).toEqual(["one", "two", "three", "four"]);
});

test("it stops cleanly with its database, and commands work while it is down", async () => {
  expect(await current.hub.stop("SIGINT")).toBe(0);
  expect(fs.existsSync(pidFile())).toBe(false);
  expect(await current.hub.run(["token", "add", "later", "--role", "desk"])).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^pr_\S+\n$/),
    stderr: "",
  });
  expect(fs.existsSync(pidFile())).toBe(false);
  expect(fs.statSync(`${current.hub.dataDir}/secrets/session`).mode & 0o777).toBe(0o600);
});

test("the doctor passes a running hub and names what is wrong, and its backup restores into a new folder", async () => {
  const hub = await current.hub.start();
  const own = { PORT: new URL(hub.url).port, POSTROOM_SFTP_PORT: String(hub.portOf("SFTP")) };
  const healthy = await hub.run(["doctor"], { settings: own });
  expect(healthy).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/SFTP port +Postroom is listening[^]*0 faults/),
  });

  const copy = new RunningHub();
  try {
    fs.writeFileSync(`${copy.dataDir}/postroom.json`, "folderRoots: /srv");
    const ailing = await copy.run(["doctor"], { settings: own });
    expect(ailing).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/not JSON[^]*another program has it[^]*3 faults/),
    });

    const stateOf = (client) =>
      Promise.all(["/entries", "/listeners/identity"].map(async (route) => (await client(route)).json()));
    const before = await stateOf(api);
    const file = `${hub.dataDir}/backup.zip`;
    expect((await hub.run(["backup", file])).stdout).toContain("Backed up 1 partner");
    expect((await copy.run(["restore", file])).stdout).toContain("Restored 1 partner");
    expect(await stateOf(await (await copy.start()).client("admin"))).toEqual(before);
    expect(copy.output).not.toContain("secrets/vault");
    expect((await copy.run(["audit", "verify"])).status).toBe(0);

    // The same server, named as an external one would be, and restored under the hub that is running on it.
    const settings = { DATABASE_URL: current.hub.databaseUrl };
    expect(await send("after the backup")).toBe(true);
    expect((await hub.run(["restore", file, "--replace"], { settings })).stdout).toContain("Restored 1 partner");
    expect(await stateOf(api)).toEqual(before);
    expect(await send("after the restore")).toBe(true);
  } finally {
    await copy.remove();
  }
});
