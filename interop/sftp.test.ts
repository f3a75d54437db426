import fs from "node:fs";
import { expect, test } from "vitest";
import { setAccess } from "@/lib/listeners/ftp/testing/client";
import { addKey } from "@/lib/listeners/guard/mailbox-access";
import { changeRules } from "@/lib/listeners/guard/rules";
import { getIdentity } from "@/lib/listeners/identity/server-identity";
import { sftpProtocols } from "@/lib/listeners/sftp/protocols";
import { listeningNetwork, PASSWORD } from "@/lib/listeners/testing/listening";
import { order } from "@/lib/mail/testing/network";
import { workbench } from "./ftp-programs";

const KEY_TYPES = { SHOP: "ed25519", MILL: "rsa", DEPOT: "ecdsa" };

test("OpenSSH's sftp and scp, and curl, send and fetch in both views", async () => {
  const network = await listeningNetwork([sftpProtocols]);
  const { admin, ports, pending, content, db } = network;
  const { run, at, took, sample } = workbench();
  await setAccess(network, "DEPOT", { view: "folders" });
  for (const [mailbox, type] of Object.entries(KEY_TYPES)) {
    await run("ssh-keygen", ["-q", "-t", type, "-N", "", "-f", mailbox]);
    await addKey(admin, { mailbox, key: fs.readFileSync(at(`${mailbox}.pub`), "utf8") });
  }
  const { hostKeys } = await getIdentity(admin);
  fs.writeFileSync(at("known"), hostKeys.map(({ publicKey }) => `[127.0.0.1]:${ports.sftp} ${publicKey}\n`).join(""));
  const printed = await run("ssh-keygen", ["-l", "-f", "known"]);
  for (const { fingerprint } of hostKeys) expect(printed).toContain(fingerprint);

  const settings = [
    "UserKnownHostsFile=known",
    "GlobalKnownHostsFile=none",
    "StrictHostKeyChecking=yes",
    "IdentitiesOnly=yes",
  ];
  const options = (key) => [
    "-F",
    "none",
    "-P",
    String(ports.sftp),
    "-i",
    key,
    ...settings.flatMap((each) => ["-o", each]),
  ];
  const sftp = (code, input, { more = [], status = 0, key = code } = {}) =>
    run("sftp", [...options(key), ...more, "-b", "-", `${code}@127.0.0.1`], { input, status });
  const control = ({ number }) => String(number).padStart(5, "0");

  // Appendix C's three routes, one after another.
  fs.writeFileSync(at("pay.txt"), "ab\ncd\n");
  fs.writeFileSync(at("order.edi"), order(1));
  await sftp(
    "SHOP",
    [
      "cd mill/pay/./striplf/lrecl=5",
      "put pay.txt",
      "cd /shop/mill/aaadata",
      "put -p sample.bin",
      "cd fromdata",
      "put order.edi",
      "put sample.bin depot/prices/week9.bin",
    ].join("\n"),
  );
  const [pay, data, orders] = await pending("MILL");
  expect([pay, data, orders].map(({ name, reference }) => `${name} ${reference}`)).toEqual([
    "PAY .",
    "AAADATA TCPIP",
    "ORDERS 1",
  ]);
  expect(await sftp("MILL", `ls -l\nget ${data.number} got\nmget f=pay/*`)).toMatch(
    /SHOP +ORDERS .* order\.edi\.\d{5}/,
  );
  expect(took("got")).toBe(true);
  expect(fs.readFileSync(at(`pay.txt.${control(pay)}`), "utf8")).toBe("ab   cd   ");
  await sftp("MILL", "mget *");
  expect(fs.readFileSync(at(`order.edi.${control(orders)}`), "utf8")).toBe(order(1));
  expect(await pending("MILL")).toEqual([]);

  const name = `${(await pending("DEPOT"))[0].number}-week9.bin`;
  fs.writeFileSync(at("half"), sample.subarray(0, 700_000));
  const resumed = [
    "put half outbox/mill/a.filepart",
    "reput sample.bin outbox/mill/a.filepart",
    "rename outbox/mill/a.filepart outbox/mill/a.bin",
  ];
  await sftp("DEPOT", ["cd inbox", "get *", `rm ${name}`, "cd ..", ...resumed].join("\n"), {
    more: ["-R", "256", "-B", "5000"],
  });
  expect(took(name)).toBe(true);
  expect(await pending("DEPOT")).toEqual([]);
  const [renamed] = await pending("MILL");
  expect((await content(renamed.number)).equals(sample)).toBe(true);

  await run("scp", [...options("MILL"), `MILL@127.0.0.1:${renamed.number}`, "got"]);
  expect(took("got")).toBe(true);
  await run("scp", [...options("SHOP"), "-p", "sample.bin", "SHOP@127.0.0.1:depot/prices"]);
  const curl = (...more) => run("curl", ["-sS", "-k", "-u", `DEPOT:${PASSWORD}`, ...more]);
  await curl("-o", "got", `sftp://127.0.0.1:${ports.sftp}/inbox/${(await pending("DEPOT"))[0].number}-sample.bin`);
  expect(took("got")).toBe(true);
  await curl("-T", "sample.bin", `sftp://127.0.0.1:${ports.sftp}/outbox/SHOP/`);
  expect((await content((await pending("SHOP"))[0].number)).equals(sample)).toBe(true);
  expect([await pending("MILL"), await pending("DEPOT")]).toEqual([[], []]);

  expect(await sftp("MILL", "ls", { key: "SHOP", status: 255 })).toContain("Permission denied");
  await sftp("MILL", "ls", { more: ["-o", "KexAlgorithms=diffie-hellman-group1-sha1"], status: 255 });
  const hint = {
    text: { startsWith: "The client has no key exchange that Postroom takes. It offered: diffie-hellman-group1-sha1" },
  };
  await expect.poll(() => db.connectionLine.count({ where: hint }), { timeout: 20_000 }).toBe(1);
  await changeRules(admin, { deny: ["127.0.0.1"] });
  expect(await sftp("MILL", "ls", { status: 255 })).toContain("Connections from this address are not allowed.");
});
