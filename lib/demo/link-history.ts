import { addLink } from "@/lib/links/save-link";
import { changeAccess } from "@/lib/listeners/guard/mailbox-access";
import { sendFile } from "@/lib/mail/intake/send-file";
import { resetMailboxPassword } from "@/lib/partners/adjust-partner";
import { addPartner } from "@/lib/partners/save-partner";
import type { Context } from "@/lib/platform/context";
import { later, MINUTE } from "@/lib/platform/time";
import { THISTLEDOWN } from "./companies";
import type { Script } from "./script";

const [SEDGE, SERVER, OFFICE, COBBLE] = ["SEDGEMOOR", "SEDGEMOOR-SFTP", "SEDGEMOOR-OFFICE", "COBBLEWICK"];

const PARTNERS = [
  {
    name: "Sedgemoor Seeds",
    notes: `They run their own SFTP server. In this demo Postroom's own listener plays it, as ${SERVER}.`,
    mailboxes: [{ code: SEDGE }, { code: SERVER }, { code: OFFICE, retentionDays: 1 }],
  },
  {
    name: "Cobblewick Tiles",
    notes: `They have changed their FTP password. To mend the link, give ${COBBLE}-FTP a new password, and enter it in the link.`,
    mailboxes: [{ code: COBBLE }, { code: `${COBBLE}-FTP` }],
  },
];

const sheet = (title: string, rows: number, serial: number): Buffer => {
  const row = (at: number): string => `SD${1000 + at},${((at + serial) * 37) % 480}\r\n`;
  return Buffer.from(`Product,${title}\r\n${Array.from({ length: rows }, (_, at) => row(at)).join("")}`);
};

async function addWorkingLink(ctx: Context): Promise<void> {
  // After a crash, a second new password would lock out the link that has the first.
  if (await ctx.db.link.findFirst({ where: { mailbox: { code: SEDGE } } })) return;
  const password = await resetMailboxPassword(ctx, { mailbox: SERVER });
  await addLink(ctx, {
    mailbox: SEDGE,
    name: "Sedgemoor's server",
    kind: "sftp",
    push: true,
    pull: true,
    primary: { own: true, user: SERVER, password },
    options: {
      pushFolder: `outbox/${OFFICE}`,
      pullFolder: "inbox",
      schedule: "*/5 * * * *",
      deliverTo: THISTLEDOWN.mailbox,
    },
  });
}

/** Both links call Postroom's own listeners, wherever those are. Their transfers run for real once the hub is up. */
export function planLinkHistory(script: Script): void {
  const ago = (minutes: number): Date => later(script.now, -minutes * MINUTE);
  const send = (minutes: number, mailbox: string, to: string, filename: string, bytes: Buffer): void =>
    script.at(ago(minutes), (ctx) => sendFile(ctx, { mailbox, to, filename, channel: "api", bytes: [bytes] }));

  for (const partner of PARTNERS) script.at(ago(12), (ctx) => addPartner(ctx, partner));
  for (const mailbox of [SERVER, `${COBBLE}-FTP`])
    script.at(ago(11), (ctx) => changeAccess(ctx, { mailbox, view: "folders" }));
  send(10, OFFICE, SERVER, "stock.csv", sheet("In stock", 400, 0));
  for (const week of [1, 2, 3])
    send(10, THISTLEDOWN.mailbox, SEDGE, `sales-week-${week}.csv`, sheet("Sold", 900 * week, week));
  send(10, THISTLEDOWN.mailbox, COBBLE, "forecast.csv", sheet("Forecast", 120, 4));

  script.at(ago(6), addWorkingLink);
  script.at(ago(6), (ctx) =>
    addLink(ctx, {
      mailbox: COBBLE,
      name: "Cobblewick's server",
      kind: "ftp",
      push: true,
      primary: { own: true, user: `${COBBLE}-FTP`, password: "last-year's", folder: `outbox/${COBBLE}-FTP` },
    }),
  );
}
