import { expect, test } from "vitest";
import { readAttention } from "@/lib/cps/attention";
import { acceptCancelOthers } from "@/lib/cps/desk/cancel-others";
import { getOrder } from "@/lib/cps/desk/get-order";
import { raiseOrder } from "@/lib/cps/desk/raise-order";
import { endGatewayOrder } from "@/lib/cps/gateway/act-on-orders";
import { importLines } from "@/lib/cps/gateway/register";
import { runRound } from "@/lib/cps/jobs";
import { saveOperator } from "@/lib/cps/operators";
import { cli, LINK, POSTCODE } from "@/lib/cps/testing/rig";
import { FILES } from "@/lib/formats/cps/testing/files";
import { RECORD_SAMPLES } from "@/lib/formats/testing/record-samples";
import { ftpProtocols } from "@/lib/listeners/ftp/protocols";
import { changeAccess } from "@/lib/listeners/guard/mailbox-access";
import { sftpProtocols } from "@/lib/listeners/sftp/protocols";
import { listeningNetwork, listenOn, PASSWORD } from "@/lib/listeners/testing/listening";
import { order } from "@/lib/mail/testing/network";
import { addPartner } from "@/lib/partners/save-partner";
import { asSystem } from "@/lib/platform/context";
import { testHub } from "@/lib/platform/testing/test-hub";
import { addLink, removeLink } from "./save-link";
import { testLink } from "./test-link";
import { linkRig, queueAndRun } from "./testing/rig";

const siteAt = (port, user) => ({ host: "127.0.0.1", port, user, password: PASSWORD });

/** The steps of "Two installations" in docs/conventions.md, but for the link, which needs the other's port. */
async function installation(own, other) {
  const base = await testHub();
  const OPERATORS = {
    DESK: { role: "cpsOperator", operatorId: "742" },
    GATE: { role: "accessOperator", operatorId: "018" },
  };
  for (const mailbox of [own, other]) {
    const password = mailbox === other ? PASSWORD : undefined;
    await addPartner(base.admin, { name: `${mailbox} Telecom`, mailboxes: [{ code: mailbox, password }] });
    await saveOperator(base.admin, { mailbox, ...OPERATORS[mailbox], local: mailbox === own });
  }
  await changeAccess(base.admin, { mailbox: other, view: "cps" });
  return { ...base, own, other, ...(await listenOn(base, ftpProtocols)) };
}

test("a CPS operator and an access operator switch one order and cancel another, over FTP alone", async () => {
  const ends = await Promise.all([installation("DESK", "GATE"), installation("GATE", "DESK")]);
  const [desk, gate] = ends;
  for (const [here, there] of [ends, ends.toReversed()]) {
    const primary = siteAt(there.ports.ftp, here.own);
    const details = { mailbox: here.other, name: "CPS", kind: "ftp", push: true, primary, options: { naming: "cps" } };
    expect(await testLink(here.admin, await addLink(here.admin, details))).toMatchObject({ ok: true });
  }
  const content = [1, 2].map((line) => `${cli(line)},${POSTCODE},No,,`).join("\n");
  await importLines(gate.admin, { gateway: "GATE", content, commit: true });

  const countEach = (table, where) => Promise.all(ends.map(({ db }) => db[table].count({ where })));
  /** Lets both workers work until neither has a file left to push or to read. */
  async function exchange() {
    for (let round = 0; round < 10; round++) {
      for (const { hub } of ends) await runRound(asSystem(hub)).then(() => queueAndRun(hub));
      if ((await countEach("entry", { completedAt: null })).every((count) => count === 0)) return;
    }
    expect.fail("Files are still waiting");
  }
  const terms = { ...LINK, kind: "setup", postcode: POSTCODE, option: "D", routingPrefix: "8742", resellerId: "WRN" };
  const raise = (line) => raiseOrder(desk.desk, { ...terms, cli: cli(line), send: true });
  const orders = [await raise(1), await raise(2)];
  const stages = () => Promise.all(orders.map(async ({ id }) => (await getOrder(desk.desk, id)).stage));
  await exchange();
  expect(await stages()).toEqual(["confirmed", "confirmed"]);

  const doomed = await gate.db.cpsGatewayOrder.findFirstOrThrow({ where: { cli: cli(2) } });
  await endGatewayOrder(gate.desk, { id: doomed.id, how: "cancel-other", reason: 9120 });
  await exchange();
  const { cancelOthers } = await readAttention(desk.desk, 5);
  await acceptCancelOthers(desk.desk, { ids: cancelOthers.map(({ id }) => id) });
  await exchange();
  expect(await gate.db.cpsFile.findMany({ where: { type: "A" } })).toMatchObject([
    { state: "processed", recordCount: 1 },
  ]);

  for (const { clock } of ends) clock.set(new Date("2026-03-16T09:00:00Z"));
  await exchange();
  expect(await stages()).toEqual(["switched", "cancelled"]);
  const lines = await gate.db.cpsLine.findMany({ orderBy: { cli: "asc" } });
  expect(lines).toMatchObject([{ services: [{ operator: "742", option: "D" }] }, { services: [] }]);

  // What each end wrote is what the other got by FTP, in order and once, and all of it was handshaken.
  const files = ({ db }, channel) =>
    db.file.findMany({ where: { channel }, select: { filename: true, sha256: true }, orderBy: { id: "asc" } });
  expect([await files(gate, "ftp"), await files(desk, "ftp")]).toEqual([
    await files(desk, "desk"),
    await files(gate, "desk"),
  ]);
  const types = async (end) => (await files(end, "ftp")).map(({ filename }) => filename[7]).join("");
  expect([await types(gate), await types(desk)]).toEqual(["RRHHHAH", "HSHSSHS"]);
  expect(await countEach("cpsFile", { state: { notIn: ["processed", "handshaken", "sent"] } })).toEqual([0, 0]);
  expect(await countEach("partUpload")).toEqual([0, 0]);
}, 180_000);

/** The link's options, the view's settings, and the file that goes each way with its name. */
const CONVENTIONS = [
  [
    { naming: "template", pushFolder: "outbox/MILL", pullFolder: "inbox" },
    { view: "folders", template: "{filename}", keepFetched: true },
    ["Out", "out.txt"],
    ["Back", "back.txt"],
  ],
  ...[
    ["one", true],
    ["two", false],
  ].map(([editeurMethod, zip]) => [
    { naming: "editeur", pushFolder: "outbox", pullFolder: "inbox", editeurMethod, compress: zip },
    { view: "editeur", zip, deliverTo: "MILL" },
    [order(zip ? "1" : "2"), "out.edi"],
    [`Back by method ${editeurMethod}`, "back.txt"],
  ]),
  [
    { naming: "uniform" },
    { view: "uniform", accounts: ["k204-3"], deliverTo: "MILL" },
    [RECORD_SAMPLES["uniform-order"], "order.txt"],
    [RECORD_SAMPLES["uniform-ack"], "k204-3_edi_771_ack.txt"],
  ],
  [
    { naming: "cps", cpsFolders: { CPSF: "FAULTS" } },
    { view: "cps", cpsFolders: { CPSF: "FAULTS" } },
    [FILES["U000031R.742"], "U000031R.742"],
    [FILES["U000031R.742"], "R000031R.742"],
  ],
];

test.each(["ftp", "sftp"])(
  "a link pushes to and pulls from the view of each convention, by %s",
  async (kind) => {
    const [caller, host] = await Promise.all([
      linkRig(),
      listeningNetwork([kind === "ftp" ? ftpProtocols : sftpProtocols]),
    ]);
    for (const { admin } of [caller, host]) {
      await saveOperator(admin, {
        mailbox: "SHOP",
        role: "cpsOperator",
        operatorId: "742",
        local: admin === caller.admin,
      });
      await saveOperator(admin, {
        mailbox: "MILL",
        role: "accessOperator",
        operatorId: "018",
        local: admin === host.admin,
      });
    }
    const texts = async ({ pending, content }, mailbox) =>
      Promise.all((await pending(mailbox)).map(async ({ number }) => String(await content(number))));
    const [arrived, returned] = [[], []];
    for (const [options, access, out, back] of CONVENTIONS) {
      await changeAccess(host.admin, { mailbox: "SHOP", ...access });
      const details = { kind, pull: true, options: { ...options, deliverTo: "SHOP" } };
      const link = await caller.link(siteAt(host.ports[kind], "SHOP"), details);
      expect(await testLink(caller.desk, link)).toMatchObject({ ok: true });
      await caller.post(...out);
      await caller.run();
      await host.send(back[0], { mailbox: "MILL", to: "SHOP", filename: back[1] });
      await caller.pull(link);
      await caller.pull(link);

      arrived.push(out[0]);
      returned.push(back[0]);
      expect((await caller.transfers()).filter(({ state }) => state !== "done")).toEqual([]);
      expect([await texts(host, "MILL"), await texts(caller, "SHOP")]).toEqual([arrived, returned]);
      expect([await host.pending("SHOP"), await caller.pending("MILL"), await host.db.partUpload.count()]).toEqual([
        [],
        [],
        0,
      ]);
      await removeLink(caller.admin, link);
    }
  },
  180_000,
);
