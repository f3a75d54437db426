import type { z } from "zod";
import type { CpsRole } from "@/lib/formats/cps";
import { getPartner } from "@/lib/partners/read-partners";
import type { byId } from "@/lib/platform/access/schemas";
import { inRanges, isLoopback } from "@/lib/platform/addresses";
import type { Context } from "@/lib/platform/context";
import { type AccessView, listAccess } from "../guard/mailbox-access";
import { getRules, needsEncryption } from "../guard/rules";
import { getIdentity, type Identity } from "../identity/server-identity";
import { LISTENERS, type PortListener } from "../names";
import { folderGuide } from "../views/conventions/folder-guide";
import { listListeners } from "./listeners";
import { type Example, type Reach, sheetCommands } from "./sheet-commands";
import { RECIPES } from "./sheet-recipes";

/** Stands for a partner, as the encryption rule sees one. */
const SOME_CALLER = "192.0.2.1";

export interface MailboxSheet extends AccessView {
  /** Whether plain FTP and the terminal port are open to it. */
  plain: boolean;
  /** What to do in each of its folders. */
  folders: Record<string, string>;
  commands: Example[];
}

/** All that a partner needs to connect, but for the password. */
export interface ConnectionSheet extends Reach, Identity {
  partner: string;
  /** The host works from this machine only. */
  local: boolean;
  /** Clients that check names would refuse the certificate. */
  certificateMisnamed: boolean;
  passivePorts: { from: number; to: number } | null;
  knownHosts: string;
  mailboxes: MailboxSheet[];
}

function ownHost({ config }: Context): string {
  if (config.publicUrl) return new URL(config.publicUrl).hostname.replace(/^\[|\]$/g, "");
  return inRanges(config.host, ["0.0.0.0", "::"]) ? "localhost" : config.host;
}

export async function getConnectionSheet(ctx: Context, input: z.input<typeof byId>): Promise<ConnectionSheet> {
  const [partner, rules, listeners, identity] = await Promise.all([
    getPartner(ctx, input),
    getRules(ctx),
    listListeners(ctx),
    getIdentity(ctx),
  ]);
  const portOf = (name: PortListener): number =>
    listeners.find((each) => each.name === name)!.ports[0] ?? (ctx.config.listenerPorts[name] || LISTENERS[name].port);
  const { certificate, hostKeys } = identity;
  const host = (rules.publicHost || ownHost(ctx)).toLowerCase();
  const ports = { ftp: portOf("ftp"), ftps: portOf("ftps"), sftp: portOf("sftp"), terminal: portOf("terminal") };
  const reach = { host, ports, selfSigned: certificate.issuer === certificate.subject };
  const local = host === "localhost" || isLoopback(host);
  const spellings = [host, host.replace(/^[^.]+/, "*")];
  const codes = partner.mailboxes.map(({ code }) => code);
  const accesses = await listAccess(ctx, codes);
  const operators = await ctx.db.cpsOperator.findMany({ where: { mailbox: { in: codes } } });
  const roleOf = (code: string): CpsRole => operators.find(({ mailbox }) => mailbox === code)?.role ?? "cpsOperator";
  return {
    ...reach,
    ...identity,
    partner: partner.name,
    local,
    certificateMisnamed: !certificate.names.some(
      (name) => spellings.includes(name.toLowerCase()) || inRanges(host, [name]),
    ),
    passivePorts: rules.passiveFrom === 0 ? null : { from: rules.passiveFrom, to: rules.passiveTo },
    knownHosts: `${ports.sftp === 22 ? host : `[${host}]:${ports.sftp}`} ${hostKeys[0]!.publicKey}`,
    mailboxes: accesses.map((access) => ({
      ...access,
      plain: !needsEncryption(rules, access, local ? "::1" : SOME_CALLER),
      folders: folderGuide(access, roleOf(access.mailbox)),
      commands: sheetCommands(reach, access.mailbox, RECIPES[access.view](access, roleOf(access.mailbox))),
    })),
  };
}
