// Installs the packed tarball, and the last commit by its git URL, each outside the checkout, and uses what it gets.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Client } from "basic-ftp";
import { RunningHub } from "./running-hub";

const ORDER =
  "UNB+UNOA:3+ASHGROVE+BIRCHAM+260302:0900+1'UNH+1+ORDERS:D:96A:UN'BGM+220+PO-4471+9'DTM+137:20260302:102'" +
  "LIN+1++9781900000017:EN'QTY+21:12'UNS+S'UNT+7+1'UNZ+1+1'";

function npm(cwd: string, ...args: string[]): string {
  // What `npm run` puts in the environment describes the checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  );
  return execFileSync("npm", args, {
    cwd,
    env: env as NodeJS.ProcessEnv,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  });
}

const SOURCES: Record<string, (folder: string) => string> = {
  tarball: (folder) =>
    path.join(folder, npm(".", "pack", "--silent", "--pack-destination", folder).trim().split("\n").at(-1)!),
  git: () =>
    `git+${pathToFileURL(".").href.replace(/\/$/, "")}#${execFileSync("git", ["rev-parse", "HEAD"], { encoding: "utf8" }).trim()}`,
};

/** An order goes in by FTP and comes out by the API, and the console's pages and scripts are served. */
async function doMainJob(hub: RunningHub): Promise<void> {
  const api = await hub.client("admin");
  const listed = async (route: string): Promise<{ number: number }[]> => (await (await api(route)).json()).items;
  assert.ok((await listed("/trade/orders")).length > 0, "The demo has no orders.");
  const mailboxes = ["ASHGROVE", "BIRCHAM"].map((code) => ({ code, password: "a long password" }));
  assert.equal(
    (await api("/partners", { method: "POST", body: JSON.stringify({ name: "Ashgrove", mailboxes }) })).status,
    201,
  );

  const file = path.join(hub.dataDir, "order.edi");
  fs.writeFileSync(file, ORDER);
  const ftp = new Client();
  await ftp.access({ host: "127.0.0.1", port: hub.portOf("FTP"), user: "ASHGROVE", password: "a long password" });
  await ftp.cd("fromdata");
  await ftp.uploadFrom(file, "ORDERS");
  await ftp.send("QUIT");
  ftp.close();
  const [entry] = await listed("/mailboxes/BIRCHAM/entries");
  assert.equal(await (await api(`/entries/${entry?.number}/content`)).text(), ORDER);

  const page = await (await fetch(`${hub.url}/sign-in`)).text();
  const assets = [...page.matchAll(/"(\/_next\/static\/[^"\\]+)"/g)].map((match) => match[1]!);
  assert.ok(assets.length > 0, "The sign-in page names no scripts.");
  for (const asset of assets) assert.equal((await fetch(hub.url + asset)).status, 200, asset);
  for (const command of [["inspect", file], ["audit", "verify"], ["doctor"], ["backup", hub.dataDir]]) {
    const { status, stdout, stderr } = await hub.run(command);
    assert.equal(status, 0, `${command[0]}: ${stdout}${stderr}`);
  }
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
  assert.ok(SOURCES[name], `Name any of: ${Object.keys(SOURCES).join(", ")}.`);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-install-"));
  const hub = new RunningHub({}, path.join(folder, "node_modules/.bin/postroom"));
  try {
    fs.writeFileSync(path.join(folder, "package.json"), "{}");
    npm(folder, "install", "--no-audit", "--no-fund", SOURCES[name](folder));
    await doMainJob(await hub.start(["--demo"]));
    console.log(`Installed from ${name}: it serves the demo, takes an order by FTP and delivers it.`);
  } finally {
    await hub.remove();
    fs.rmSync(folder, { recursive: true });
  }
}
