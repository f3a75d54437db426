import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { promisify } from "node:util";
import ssh2 from "ssh2";
import { expect, onTestFinished, test } from "vitest";
import { order } from "@/lib/mail/testing/network";
import { setSwitcher } from "@/lib/partners/adjust-partner";
import { setAccess } from "../ftp/testing/client";
import { addKey } from "../guard/mailbox-access";
import { listeningNetwork, PASSWORD } from "../testing/listening";
import { sftpProtocols } from "./protocols";

const eventually = (read) => expect.poll(read, { timeout: 30_000 });

/** DEPOT has folders. A client's methods are those of ssh2, as promises. */
async function sftpNetwork() {
  const network = await listeningNetwork([sftpProtocols]);
  await setAccess(network, "DEPOT", { view: "folders" });
  async function as(username, options = { password: PASSWORD }) {
    const line = new ssh2.Client().on("error", () => undefined);
    onTestFinished(() => void line.destroy());
    line.on("keyboard-interactive", (...asked) => asked.at(-1)([PASSWORD]));
    await once(line.connect({ host: "127.0.0.1", port: network.ports.sftp, username, ...options }), "ready");
    const sftp = await promisify(line.sftp.bind(line))();
    return new Proxy(
      { line, then: undefined },
      { get: (own, name) => (name in own ? own[name] : promisify(sftp[name].bind(sftp))) },
    );
  }
  return { ...network, as };
}

const names = (listing) => listing.map(({ filename }) => filename);

test("the dialect takes Appendix C's routes, and keeps each mailbox to its own files", async () => {
  const { as, admin, pending, content } = await sftpNetwork();
  await setSwitcher(admin, { mailbox: "DEPOT", other: "SHOP" });
  const shop = await as("SHOP");
  let folder = await shop.realpath(".");
  const cd = async (path) => {
    folder = await shop.realpath(path.startsWith("/") ? path : `${folder}/${path}`);
    expect((await shop.stat(folder)).isDirectory()).toBe(true);
  };
  await expect(shop.writeFile(`${folder}/a.txt`, "x")).rejects.toThrow("Say whom it is for first");
  await cd("mill/pay/./striplf/lrecl=120");
  await shop.writeFile(`${folder}/pay.txt`, "one\ntwo\n");
  expect((await shop.stat(`${folder}/pay.txt`)).size).toBe(8);
  await expect(shop.writeFile(`${folder}/long.txt`, "x".repeat(121))).rejects.toThrow(
    "Record greater than the max of 120",
  );
  await cd("/depot/mill/aaadata");
  await shop.writeFile(`${folder}/data.txt.part`, "data\n");
  expect(await pending("MILL")).toHaveLength(1);
  await shop.rename(`${folder}/data.txt.part`, `${folder}/data.txt`);
  await cd("fromdata");
  await shop.writeFile(`${folder}/order.edi`, order(1));
  const entries = await pending("MILL");
  expect(entries.map(({ source, name, reference }) => [source, name, reference])).toEqual([
    ["SHOP", "PAY", "."],
    ["DEPOT", "AAADATA", "TCPIP"],
    ["SHOP", "ORDERS", "1"],
  ]);
  expect(String(await content(entries[1].number))).toBe("data\n");

  for (const other of [shop, await as("DEPOT")]) {
    for (const path of [
      "1",
      "/MILL/pay.txt.00001",
      "../MILL/1",
      "/MILL/cc=mill/1",
      "/inbox/1-pay.txt",
      "/done/1-pay.txt",
    ]) {
      await expect(other.readFile(path), path).rejects.toThrow();
      await expect(other.unlink(path), path).rejects.toThrow();
    }
    for (const path of [".", "/MILL", "cc=*", "/inbox"])
      expect(names(await other.readdir(path).catch(() => [])).join()).not.toContain("pay");
    await expect(other.writeFile("/MILL/SHOP/forged.txt", "x")).rejects.toMatchObject({ code: 3 });
  }

  const mill = await as("MILL");
  expect(names(await mill.readdir("."))).toEqual(["order.edi.00005", "data.txt.00003", "pay.txt.00001"]);
  expect(names(await mill.readdir("sn,s=dep*"))).toEqual(["AAADATA.DEPOT.TCPIP.data.txt.00003"]);
  expect(String(await mill.readFile("f=pay/pay.txt.00001"))).toBe("one".padEnd(120) + "two".padEnd(120));
  expect(await pending("MILL")).toHaveLength(2);
});

test("reads and writes may come in any order, and only a whole file that is closed counts", async () => {
  const { as, pending, done, db } = await sftpNetwork();
  const allGone = () => eventually(() => db.connection.count({ where: { endedAt: null } })).toBe(0);
  const [bytes, step] = [randomBytes(6_000_000), 30_000];
  const offsets = Array.from({ length: bytes.length / step }, (_, at) => ((at * 67) % (bytes.length / step)) * step);
  let depot = await as("DEPOT");
  const writeAt = (handle, at) => depot.write(handle, bytes, at, step, at);

  let handle = await depot.open("/outbox/DEPOT/gap.bin", "w");
  await writeAt(handle, step);
  await expect(depot.close(handle)).rejects.toThrow("Nothing was written at byte 0");
  handle = await depot.open("/outbox/DEPOT/twice.bin", "w");
  await writeAt(handle, 0);
  await expect(writeAt(handle, 0)).rejects.toThrow("written twice");
  await expect(depot.close(handle)).rejects.toThrow("written twice");
  handle = await depot.open("/outbox/DEPOT/cut.bin", "w");
  await Promise.all(
    offsets
      .toSorted((a, b) => a - b)
      .slice(0, 50)
      .map((at) => writeAt(handle, at)),
  );
  depot.line.destroy();
  await allGone();
  expect([await pending("DEPOT"), await db.chunk.count()]).toEqual([[], 0]);

  depot = await as("DEPOT");
  handle = await depot.open("/outbox/DEPOT/whole.tmp", "w");
  await Promise.all(offsets.map((at) => writeAt(handle, at)));
  await depot.fchmod(handle, 0o600);
  await depot.close(handle);
  expect(names(await depot.readdir("/outbox/DEPOT"))).toEqual(["whole.tmp"]);
  await depot.ext_openssh_rename("/outbox/DEPOT/whole.tmp", "/outbox/DEPOT/whole.bin");
  await depot.utimes("/outbox/DEPOT/whole.bin", 0, 0);
  const path = `/inbox/${names(await depot.readdir("/inbox"))[0]}`;

  const got = Buffer.alloc(bytes.length);
  const readAt = (at) => depot.read(handle, got, at, step, at);
  for (const peek of [[0], [bytes.length - step], [0, bytes.length - step]]) {
    handle = await depot.open(path, "r");
    await Promise.all(peek.map(readAt));
    await depot.close(handle);
  }
  handle = await depot.open(path, "r");
  await Promise.all(offsets.map(readAt));
  expect(got.equals(bytes)).toBe(true);
  depot.line.destroy();
  await allGone();
  expect(await pending("DEPOT")).toHaveLength(1);

  // The rest of a download that broke off counts as the whole.
  depot = await as("DEPOT");
  handle = await depot.open(path, "r");
  await readAt(bytes.length - step);
  await depot.close(handle);
  expect((await done("DEPOT")).map(({ state }) => state)).toContain("picked_up");
  await depot.unlink(path);
});

test("logins: passwords, keys, a changed password, and a hint for a client that is too old", async () => {
  const { as, admin, db } = await sftpNetwork();
  const [own, other] = [1, 2].map(() => ssh2.utils.generateKeyPairSync("ecdsa", { bits: 256 }));
  await addKey(admin, { mailbox: "SHOP", key: own.public });
  const refused = "All configured authentication methods failed";
  expect(await (await as("shop", { privateKey: own.private })).realpath(".")).toBe("/SHOP");
  await expect(as("MILL", { privateKey: own.private })).rejects.toThrow(refused);
  await expect(as("SHOP", { privateKey: other.private })).rejects.toThrow(refused);
  const forged = Object.assign(ssh2.utils.parseKey(other.private), {
    getPublicSSH: () => ssh2.utils.parseKey(own.public).getPublicSSH(),
  });
  await expect(as("SHOP", { authHandler: [{ type: "publickey", username: "SHOP", key: forged }] })).rejects.toThrow(
    refused,
  );
  for (const name of ["SHOP", "NOBODY"]) await expect(as(name, { password: "wrong-one" })).rejects.toThrow(refused);
  const mill = await as("MILL", { tryKeyboard: true });
  await expect(promisify(mill.line.exec.bind(mill.line))("ls")).rejects.toThrow("Unable to exec");
  await as("MILL", { password: `${PASSWORD}/another-one` });
  await expect(as("MILL")).rejects.toThrow(refused);

  await expect(as("MILL", { password: "another-one", algorithms: { cipher: ["aes128-cbc"] } })).rejects.toThrow(
    "no matching",
  );
  const transcripts = async () => (await db.connectionLine.findMany()).map(({ text }) => text).join("\n");
  await eventually(transcripts).toContain("The client has no cipher that Postroom takes. It offered: aes128-cbc.");
  expect(await transcripts()).toContain("Gave a false signature.");
  expect(await transcripts()).not.toMatch(/open-sesame|another-one|wrong-one/);
});

test("a login that the database has no room to record is hung up on, and not told that its password is wrong", async () => {
  const { hub, ports } = await sftpNetwork();
  await hub.pool.query(`
    CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
    CREATE TRIGGER no_room BEFORE INSERT ON event EXECUTE FUNCTION no_room()`);
  const line = new ssh2.Client().connect({ host: "127.0.0.1", port: ports.sftp, username: "SHOP", password: PASSWORD });
  await expect(once(line, "close")).resolves.toEqual([]);
});
