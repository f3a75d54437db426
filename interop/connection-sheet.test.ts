import fs from "node:fs";
import { expect, it } from "vitest";
import { ftpProtocols } from "@/lib/listeners/ftp/protocols";
import { changeAccess } from "@/lib/listeners/guard/mailbox-access";
import { downloadCertificate } from "@/lib/listeners/identity/server-identity";
import { getConnectionSheet } from "@/lib/listeners/operator/connection-sheet";
import { CERTIFICATE_FILE } from "@/lib/listeners/operator/sheet-commands";
import { sftpProtocols } from "@/lib/listeners/sftp/protocols";
import { listeningNetwork, PASSWORD } from "@/lib/listeners/testing/listening";
import { collect } from "@/lib/mail/store/read-content";
import { order } from "@/lib/mail/testing/network";
import { workbench } from "./ftp-programs";

/** Each program would ask for the password at the keyboard, so here it is given it in its own way. */
const WITH_PASSWORD = `
  curl() { command curl --silent --show-error "\${@/#SHOP/SHOP:${PASSWORD}}"; }
  lftp() { command lftp "\${@/#SHOP/SHOP,${PASSWORD}}"; }
  sftp() { SSH_ASKPASS=./askpass SSH_ASKPASS_REQUIRE=force command sftp -F none -o UserKnownHostsFile=known_hosts -o StrictHostKeyChecking=yes "$@"; }
`;

it.each(["mailbox", "folders"])("runs every command of a connection sheet for the %s view", async (view) => {
  const { admin, partners, send, pending, content } = await listeningNetwork([ftpProtocols, sftpProtocols]);
  await changeAccess(admin, { mailbox: "SHOP", view });
  const sheet = await getConnectionSheet(admin, partners.SHOP);
  const { at, run } = workbench();
  fs.writeFileSync(at(CERTIFICATE_FILE), await collect((await downloadCertificate(admin)).bytes));
  fs.writeFileSync(at("known_hosts"), sheet.knownHosts);
  fs.writeFileSync(at("askpass"), `#!/bin/sh\necho ${PASSWORD}\n`, { mode: 0o700 });
  expect(sheet).toMatchObject({ certificateMisnamed: false, local: true });

  for (const [step, { title, command }] of sheet.mailboxes[0].commands.entries()) {
    const text = order(String(step + 1));
    fs.writeFileSync(at("order.edi"), text);
    await send(`Note ${step}`, { mailbox: "MILL", to: "SHOP", filename: `note-${step}.txt` });
    const printed = await run("bash", ["-c", WITH_PASSWORD + command.replace("RECEIVER", "MILL")]);
    if (title.startsWith("Send")) {
      expect(String(await content((await pending("MILL")).at(-1).number)), title).toBe(text);
    } else if (title.startsWith("Fetch")) {
      const fetched = fs.readdirSync(at(".")).find((name) => name.includes(`note-${step}.txt`));
      expect([fs.readFileSync(at(fetched), "utf8"), await pending("SHOP")], title).toEqual([`Note ${step}`, []]);
    } else expect(printed, title).toContain(`note-${step}.txt`);
  }
});
