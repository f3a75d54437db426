import fs from "node:fs";
import { expect, it } from "vitest";
import { saveOperator } from "@/lib/cps/operators";
import { ftpProtocols } from "@/lib/listeners/ftp/protocols";
import { changeAccess } from "@/lib/listeners/guard/mailbox-access";
import { downloadCertificate } from "@/lib/listeners/identity/server-identity";
import { getConnectionSheet } from "@/lib/listeners/operator/connection-sheet";
import { CERTIFICATE_FILE } from "@/lib/listeners/operator/sheet-commands";
import { sftpProtocols } from "@/lib/listeners/sftp/protocols";
import { listeningNetwork, PASSWORD } from "@/lib/listeners/testing/listening";
import { collect } from "@/lib/mail/store/read-content";
import { IDS, order } from "@/lib/mail/testing/network";
import { workbench } from "./ftp-programs";

/** Each program would ask for the password at the keyboard, so here it is given it in its own way. */
const WITH_PASSWORD = `
  curl() { command curl --silent --show-error "\${@/#SHOP/SHOP:${PASSWORD}}"; }
  lftp() { command lftp "\${@/#SHOP/SHOP,${PASSWORD}}"; }
  sftp() { SSH_ASKPASS=./askpass SSH_ASKPASS_REQUIRE=force command sftp -F none -o UserKnownHostsFile=known_hosts -o StrictHostKeyChecking=yes "$@"; }
`;

const note = (step) => [`Note ${step}`, `note-${step}.txt`];
const edi = (step) => order(String(step + 1));

/** A view's settings, what its partner sends at each step, and the text and name of what is sent to it. */
const VIEWS = {
  mailbox: [{ view: "mailbox" }, edi, note],
  folders: [{ view: "folders" }, edi, note],
  "kept folders": [{ view: "folders", keepFetched: true }, edi, note],
  EDItEUR: [
    { view: "editeur", deliverTo: "MILL" },
    edi,
    (step) => [order(String(step + 1), { format: "edifact", from: IDS.MILL, to: IDS.SHOP }), "order.edi"],
  ],
  "Uniform customer's": [
    { view: "uniform", accounts: ["k9"], deliverTo: "MILL" },
    (step) => `Order ${step}`,
    (step) => [`Answer ${step}`, `k9_edi_${step}_ack.txt`],
  ],
  "Uniform vendor's": [
    { view: "uniform" },
    (step) => `Answer ${step}`,
    (step) => [`Order ${step}`, `a100_edi_${7 + step}.txt`],
  ],
  CPS: [{ view: "cps" }, (step) => `Orders ${step}\r\n`, (step) => [`Statuses ${step}\r\n`, `U00000${step + 1}S.742`]],
};

it.each(Object.keys(VIEWS))("runs every command of a connection sheet for the %s view", async (view) => {
  const [access, sending, coming] = VIEWS[view];
  const { admin, partners, send, pending, content } = await listeningNetwork([ftpProtocols, sftpProtocols]);
  await saveOperator(admin, { mailbox: "SHOP", role: "cpsOperator", operatorId: "742", local: false });
  await saveOperator(admin, { mailbox: "MILL", role: "accessOperator", operatorId: "018", local: true });
  await changeAccess(admin, { mailbox: "SHOP", ...access });
  const sheet = await getConnectionSheet(admin, partners.SHOP);
  const { at, run } = workbench();
  fs.writeFileSync(at(CERTIFICATE_FILE), await collect((await downloadCertificate(admin)).bytes));
  fs.writeFileSync(at("known_hosts"), sheet.knownHosts);
  fs.writeFileSync(at("askpass"), `#!/bin/sh\necho ${PASSWORD}\n`, { mode: 0o700 });
  expect(sheet).toMatchObject({ certificateMisnamed: false, local: true });
  const { commands } = sheet.mailboxes[0];
  const confirms = commands.some(({ title }) => title.startsWith("Say"));
  const [, file] = /put (\S+)/.exec(commands[0].command);
  const saved = (text) =>
    fs
      .readdirSync(at("."))
      .find((name) => fs.statSync(at(name)).isFile() && fs.readFileSync(at(name), "utf8") === text);

  let [fetched, printed] = ["", ""];
  for (const [step, { title, command }] of commands.entries()) {
    const [text, filename] = coming(step);
    fs.writeFileSync(at(file), sending(step));
    const { entries } = await send(text, { mailbox: "MILL", to: "SHOP", filename });
    const name = view === "EDItEUR" ? fetched.slice(0, -4) : fetched;
    const output = await run("bash", [
      "-c",
      WITH_PASSWORD + command.replace("RECEIVER", "MILL").replaceAll("NAME", name),
    ]);
    const waiting = (await pending("SHOP")).map(({ number }) => number);
    if (title.startsWith("Send")) {
      expect(String(await content((await pending("MILL")).at(-1).number)), title).toBe(sending(step));
    } else if (title.startsWith("Fetch")) {
      fetched = saved(text);
      expect(fetched, title).toBeDefined();
      if (!confirms || command.includes("mget -E")) expect(waiting, title).toEqual([]);
      else expect(waiting, title).toContain(entries[0].number);
    } else if (title.startsWith("Say")) expect(waiting, title).toHaveLength(step);
    else printed = output;
  }
  // The last command fetched what the one before it had listed.
  expect(printed).toContain(saved(coming(commands.length - 2)[0]));
});
