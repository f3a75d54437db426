import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import type { LinkSite } from "@/lib/platform/generated/client";
import { unseal } from "@/lib/platform/vault";
import { recordOnLink, stopLink } from "../control-link";
import { Fault } from "../faults";
import { factsOf } from "../kinds";
import type { LoadedLink } from "../load-link";
import { AUTHORITY } from "../schemas";
import { readServerConfig } from "../server-config";
import type { StepLog } from "../step-log";
import { connectFolder } from "./folder";
import { connectFtp } from "./ftp";
import { connectSftp } from "./sftp";
import type { Call, Identity, Transport } from "./transport";

export interface Caller {
  ctx: Context;
  link: LoadedLink;
  log: StepLog;
  signal: AbortSignal;
}

/** A trigger file's own login, in place of the site's. */
export type Login = Pick<Call, "user" | "password">;

export interface Connection {
  site: LinkSite;
  call: Call;
  transport: Transport;
}

export const siteLabel = ({ secondary }: { secondary: boolean }): string =>
  secondary ? "secondary site" : "primary site";

/** The first sight of a server decides: an authority's word if there is one, else this very key. */
async function verifyIdentity(
  { ctx, link, log }: Caller,
  site: LinkSite,
  { fingerprint, vouched }: Identity,
): Promise<void> {
  const what = `The ${siteLabel(site)}'s ${factsOf(link.kind).identity}`;
  const where = { id: site.id };
  log.note(`${what} is ${fingerprint}${vouched ? ", and an authority vouches for it" : ""}`);
  if (site.pin === null) {
    site.pin = await transact(ctx, async (work) => {
      const pin = vouched ? AUTHORITY : fingerprint;
      const { count } = await work.db.linkSite.updateMany({ where: { ...where, pin: null }, data: { pin } });
      if (count > 0 && !vouched)
        await recordOnLink(work, link, "key-pinned", `Pinned ${pin} for the ${siteLabel(site)} of #`);
      return (await work.db.linkSite.findUniqueOrThrow({ where })).pin;
    });
  }
  if (site.pin === AUTHORITY ? vouched : site.pin === fingerprint) {
    if (site.offered) await ctx.db.linkSite.updateMany({ where, data: { offered: null } });
    return;
  }
  const change = site.pin === AUTHORITY ? "has expired, is for another name or has no trusted signer" : "has changed";
  const message = `${what} ${change}, so nothing was sent. Check with the partner that ${fingerprint} is theirs.`;
  await transact(ctx, async (work) => {
    await work.db.linkSite.updateMany({ where, data: { offered: fingerprint } });
    await stopLink(work, link, message);
  });
  throw new Fault("stopping", message);
}

/** The port counts only while the process that opened it lives. After that it may be anyone's. */
async function ownListener({ db, config }: Context, name: string): Promise<{ host: string; port: number }> {
  const [listener] = await db.$queryRaw<{ port: number }[]>`
    SELECT port FROM listener_port
    WHERE name = ${name} AND port IS NOT NULL AND NOT pg_try_advisory_xact_lock_shared(hashtextextended(owner, 0))`;
  if (!listener) throw new Fault("passing", `Postroom's own ${name.toUpperCase()} listener is not running.`);
  return { host: ["0.0.0.0", "::"].includes(config.host) ? "127.0.0.1" : config.host, port: listener.port };
}

async function open({ ctx, link }: Caller, call: Call): Promise<Transport> {
  if (link.kind === "folder") return connectFolder(call, (await readServerConfig(ctx)).folderRoots);
  if (link.kind === "sftp") return connectSftp(call);
  return connectFtp(call, link.kind === "ftp" ? "none" : link.kind === "ftps" ? "explicit" : "implicit");
}

/** Where a site is just now, with its secrets unsealed. */
export async function callFor(caller: Caller, site: LinkSite, login?: Login): Promise<Call> {
  const { ctx, link, log, signal } = caller;
  const secret = (sealed: string | null): string | undefined => (sealed === null ? undefined : unseal(ctx, sealed));
  return {
    ...(site.own ? await ownListener(ctx, factsOf(link.kind).listener!) : { host: site.host, port: site.port }),
    ...(login ?? { user: site.user, password: secret(site.password), privateKey: secret(site.privateKey) }),
    folder: site.folder,
    timeout: link.options.timeoutSeconds * 1000,
    log,
    signal,
    verify: (identity) => verifyIdentity(caller, site, identity),
  };
}

export async function connectSite(caller: Caller, site: LinkSite, login?: Login): Promise<Connection> {
  const call = await callFor(caller, site, login);
  return { site, call, transport: await open(caller, call) };
}
