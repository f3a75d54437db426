import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ftpProtocols } from "@/lib/listeners/ftp/protocols";
import { changeAccess } from "@/lib/listeners/guard/mailbox-access";
import { getIdentity, renewCertificate } from "@/lib/listeners/identity/server-identity";
import { sftpProtocols } from "@/lib/listeners/sftp/protocols";
import { listenOn, PASSWORD } from "@/lib/listeners/testing/listening";
import { collect } from "@/lib/mail/store/read-content";
import { transact } from "@/lib/platform/database/transact";
import { HOUR } from "@/lib/platform/time";
import { pauseLink, startLink, trustKey } from "./control-link";
import { linkArrivalHandlers } from "./jobs";
import { onboardPartner } from "./onboard-partner";
import { addQueue, holdQueue, listQueues, removeQueue } from "./queues";
import { getLink, listLinks } from "./read-links";
import { addLink, editLink, removeLink } from "./save-link";
import { testLink } from "./test-link";
import { linkRig, logOf, numbered } from "./testing/rig";
import { ScriptedFtp } from "./testing/scripted-ftp";
import { claimTransfer } from "./transfers/claim";
import { startTransfers } from "./transfers/dispatcher";
import { exportTransferLog } from "./transfers/export-log";
import { settleTransfer } from "./transfers/settle";

const stepsOf = ({ steps }) => steps.map(({ name }) => name).join(", ");

test("over SFTP and both kinds of FTPS a file arrives whole, and a changed key or certificate stops the link", async () => {
  const rig = await linkRig({ DEPOT: { password: PASSWORD } });
  const { ports } = await listenOn(rig, ftpProtocols, sftpProtocols);
  await changeAccess(rig.admin, { mailbox: "DEPOT", view: "folders" });
  const big = numbered(300_000);
  const site = (port, more) => ({
    host: "127.0.0.1",
    port,
    user: "DEPOT",
    password: PASSWORD,
    folder: "outbox/SHOP",
    ...more,
  });
  let link;
  for (const [kind, port] of Object.entries({ sftp: ports.sftp, "ftps-implicit": ports.ftps, ftps: ports.ftp })) {
    if (link) await removeLink(rig.admin, link);
    link = await rig.link(site(port), { kind });
    const { ok, sites } = await testLink(rig.desk, link);
    expect([ok, stepsOf(sites[0])]).toEqual([
      true,
      expect.stringMatching(/^Look up, Connect, Secure, Log in, .*List, Write, Rename$/),
    ]);
    await rig.post(big);
    await rig.run();
  }
  const arrived = await Promise.all((await rig.pending("SHOP")).map(({ number }) => rig.content(number)));
  expect(arrived.map((bytes) => bytes.equals(big))).toEqual([true, true, true]);

  await renewCertificate(rig.admin);
  await rig.post("after the change");
  await rig.run();
  const { stopped, primary } = await getLink(rig.auditor, link);
  expect(stopped).toContain("certificate has changed, so nothing was sent");
  expect(logOf((await rig.last()).attempts[0])).not.toContain("USER");
  await expect(trustKey(rig.desk, { ...link, fingerprint: primary.offered })).rejects.toThrow("may not");
  await expect(trustKey(rig.admin, { ...link, fingerprint: primary.pin })).rejects.toThrow("not the fingerprint");
  await trustKey(rig.admin, { ...link, fingerprint: primary.offered });
  await rig.run();
  expect((await rig.last()).state).toBe("done");

  await removeLink(rig.admin, link);
  const failures = [
    ["sftp", site(ports.sftp, { pin: `SHA256:${"A".repeat(43)}` }), "Secure", "host key has changed"],
    ["ftps", site(ports.ftp, { pin: "authority" }), "Secure", "no trusted signer"],
    ["sftp", site(ports.sftp, { password: "not this one" }), "Log in", "refused the password or key"],
    ["sftp", site(ports.sftp, { folder: "inbox" }), "Write", "Could not upload"],
  ];
  for (const [kind, given, failedStep, fault] of failures) {
    link = await rig.link(given, { kind });
    expect((await testLink(rig.desk, link)).sites).toMatchObject([
      { failedStep, fault: expect.stringContaining(fault) },
    ]);
    if (fault.includes("host key")) {
      const known = (await getIdentity(rig.admin)).hostKeys.map(({ fingerprint }) => fingerprint);
      expect(known).toContain((await getLink(rig.auditor, link)).primary.offered);
    }
    await removeLink(rig.admin, link);
  }
  expect(await rig.pending("SHOP")).toHaveLength(4);
});

test("a local folder stays within the server's roots, and commands get their arguments without a shell", async () => {
  const rig = await linkRig();
  const { dataDir, configFile } = rig.hub.config;
  const root = path.join(dataDir, "drop");
  fs.mkdirSync(path.join(root, "mill"), { recursive: true });
  fs.symlinkSync(dataDir, path.join(root, "way-out"));
  const node = (script, ...given) => ({ run: [process.execPath, "-e", script, ...given] });
  const commands = {
    tell: node(
      "console.log(JSON.stringify(process.argv.slice(1)), Object.keys(process.env).join())",
      "{name}",
      "{link}",
    ),
    gate: node("process.exit(fs.existsSync(process.argv[1]) ? 0 : 3)", path.join(root, "open")),
    fail: node("console.error('no printer'); process.exit(1)"),
  };
  const add = (folder, options) => rig.link({ folder }, { kind: "folder", name: "$(id); `id`", options });
  await expect(add(root)).rejects.toThrow("allows no local folder");
  fs.writeFileSync(configFile, `\ufeff${JSON.stringify({ folderRoots: [root], commands })}`);
  await expect(add(`${root}/../secrets`)).rejects.toThrow(`allows only ${root}`);
  await expect(add(root, { after: ["constructor"] })).rejects.toThrow("lists no command constructor");
  const stray = await add(`${root}/way-out`);
  expect((await testLink(rig.desk, stray)).sites[0].fault).toContain("is outside the folders");
  await removeLink(rig.admin, stray);

  await add(`${root}/mill`, { before: ["gate"], after: ["tell", "fail"] });
  await rig.post("some text", "a b.txt");
  await rig.run();
  expect([(await rig.last()).note, fs.readdirSync(`${root}/mill`)]).toEqual([
    "The command gate ended with status 3.",
    [],
  ]);
  fs.writeFileSync(`${root}/open`, "");
  await rig.run(5000);
  const transfer = await rig.last();
  expect(transfer).toMatchObject({ state: "done", note: "The command fail ended with status 1." });
  expect(fs.readFileSync(`${root}/mill/1-a b.txt`, "utf8")).toBe("some text");

  const exported = async (as) =>
    String(await collect((await exportTransferLog(rig.auditor, { ...transfer, as })).bytes));
  expect(await exported("text")).toMatch(
    /Attempt 1[^]*Attempt 2[^]*< \["1-a b.txt","\$\(id\); `id`"\] PATH,LANG\r\n[^]*< no printer/,
  );
  expect(await exported("pdf")).toMatch(/^%PDF[^]*%%EOF/);
});

test("queues keep their width, priority and hold whoever claims, and a dead worker's transfers are freed", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start()];
  const slow = await addQueue(rig.admin, { name: "Slow", width: 1, priority: 1 });
  const fast = await addQueue(rig.admin, { name: "Fast", priority: 9 });
  const links = {};
  for (const [mailbox, queue] of Object.entries({ MILL: "Slow", SHOP: "Slow", DEPOT: "Fast" })) {
    await rig.post(mailbox, mailbox, { to: mailbox });
    links[mailbox] = await rig.link(ftp.site, { mailbox, queue });
  }
  const claim = async (owner) => (await claimTransfer(rig.admin, owner, []))?.transfer.linkId;
  expect(await claim("a")).toBe(links.DEPOT.id);
  expect((await Promise.all(["b", "c", "d"].map(claim))).filter(Boolean)).toEqual([links.MILL.id]);
  expect((await listQueues(rig.auditor)).items).toMatchObject([
    { running: 1, waiting: 0 },
    { running: 1, waiting: 1 },
  ]);

  await holdQueue(rig.desk, { ...fast, held: true });
  await pauseLink(rig.desk, links.SHOP);
  await rig.run();
  expect(await rig.states()).toEqual(["done", "queued", "queued"]);
  expect(await rig.last()).toMatchObject({
    waitingFor: "Its link's queue is held.",
    attempts: [{ fault: "Its worker stopped without warning." }],
  });
  await expect(removeQueue(rig.admin, slow)).rejects.toThrow("uses this queue");

  const worker = await startTransfers(rig.hub, rig.databaseUrl);
  onTestFinished(worker.stop);
  await holdQueue(rig.desk, { ...fast, held: false });
  await startLink(rig.desk, links.SHOP);
  const [, { entries }] = [await rig.post("told late"), await rig.post("told first")];
  await linkArrivalHandlers[0](rig.admin, [entries[0].number]);
  await vi.waitUntil(async () => (await rig.states()).join() === "done,done,done,done,done", 30_000);
  expect(ftp.published.map(([, bytes]) => String(bytes)).filter((text) => text.startsWith("told"))).toEqual([
    "told late",
    "told first",
  ]);
});

test("the push field makes a link with its partner or not at all, and a secret never follows a site elsewhere", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start(["in box"])];
  ftp.password = "p@ss/wørd";
  const onboard = (url) =>
    onboardPartner(rig.admin, { name: "Fern", mailboxes: [{ code: "fern", push: { url, naming: "editeur" } }] });
  await expect(onboard("file:///srv/edi")).rejects.toThrow("allows no local folder");
  await expect(onboard("gopher://secret@example.com")).rejects.toThrow(
    /^mailboxes.0.push.url: Give a URL such as ftp:/,
  );
  await onboard(`ftp://partner:${encodeURIComponent(ftp.password)}@127.0.0.1:${ftp.port}/in%20box`);
  await rig.post("hello", "a", { to: "FERN" });
  await rig.run();
  expect(ftp.names()).toEqual(["in box/00000001.CPZ"]);

  const [{ id, version, primary }] = (await listLinks(rig.auditor, { mailbox: "FERN" })).items;
  expect(primary).toMatchObject({ secret: "password", folder: "in box" });
  const link = (change) => ({
    mailbox: "FERN",
    name: "Fern",
    kind: "ftp",
    push: true,
    primary: { ...ftp.site, password: "", ...change },
  });
  await expect(editLink(rig.admin, { id, version, link: link({ host: "localhost" }) })).rejects.toThrow(
    "give the secret again",
  );
  await expect(editLink(rig.desk, { id, version, link: link() })).rejects.toThrow("may not");
  await expect(addLink(rig.admin, link())).rejects.toThrow("already pushes FERN");
  await editLink(rig.admin, { id, version, link: link() });
  await expect(editLink(rig.admin, { id, version, link: link() })).rejects.toThrow("Someone else changed");
  expect((await testLink(rig.desk, { id })).ok).toBe(true);

  // A receipt that is overdue fails its transfer, and may still come.
  await pauseLink(rig.desk, { id });
  await rig.post("awaited", "b", { to: "FERN" });
  await rig.run();
  const awaited = (await rig.last()).id;
  await rig.db.transfer.update({ where: { id: awaited }, data: { state: "awaiting" } });
  await rig.run(HOUR);
  expect((await rig.last()).note).toContain("did not come in time");
  const settle = (state) => transact(rig.admin, (work) => settleTransfer(work, awaited, { state }));
  expect([await settle("done"), await settle("failed"), await rig.pending("FERN")]).toEqual([true, false, []]);
});
