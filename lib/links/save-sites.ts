import ssh2 from "ssh2";
import type { Hub, Work } from "@/lib/platform/context";
import { refuseField } from "@/lib/platform/errors";
import { seal } from "@/lib/platform/vault";
import { factsOf } from "./kinds";
import type { LoadedLink } from "./load-link";
import type { LinkDetails, SiteDetails } from "./schemas";

function checkKey(role: string, { privateKey, password }: SiteDetails): void {
  const key = privateKey && ssh2.utils.parseKey(privateKey, password);
  if (!key || (!(key instanceof Error) && key.isPrivateKey())) return;
  const why = key instanceof Error ? key.message : "It is the public half";
  const message = `This private key cannot be used. ${why}. If it has a passphrase, give that as the password.`;
  throw refuseField("invalid", `${role}.privateKey`, message);
}

/** A stored secret never follows its site to another server or user, which would be a way to read it. */
export async function saveSites(
  hub: Hub,
  work: Work,
  linkId: number,
  link: LinkDetails,
  before?: LoadedLink,
): Promise<void> {
  const { port: usualPort, identity } = factsOf(link.kind);
  for (const role of ["primary", "secondary"] as const) {
    const given = link[role];
    const old = before?.sites.find(({ secondary }) => secondary === (role === "secondary"));
    const { own = false, host = "", port = usualPort ?? 0, user = "" } = (usualPort && given) || {};
    const server = own ? { own, host: "", port: 0 } : { own, host, port };
    const sameServer = old && before?.kind === link.kind && old.host === server.host && old.port === server.port;
    // A site that has moved is a new site, so no transfer looks there for what it left at the old one.
    if (old && !(sameServer && old.folder === given?.folder)) await work.db.linkSite.delete({ where: { id: old.id } });
    if (!given) continue;

    checkKey(role, given);
    const fresh = usualPort && (given.password ?? given.privateKey) !== undefined;
    const kept = sameServer && old.user === user ? old : undefined;
    if (usualPort && !fresh && !kept && (old?.password ?? old?.privateKey)) {
      throw refuseField("invalid", `${role}.password`, "The server or the user has changed, so give the secret again.");
    }
    const sealed = (secret?: string): string | null => (secret === undefined ? null : seal(hub, secret));
    const secrets = fresh
      ? { password: sealed(given.password), privateKey: link.kind === "sftp" ? sealed(given.privateKey) : null }
      : { password: kept?.password ?? null, privateKey: kept?.privateKey ?? null };
    const pin = identity ? (given.pin ?? (sameServer ? old.pin : null)) : null;
    const offered = sameServer && pin === old.pin ? old.offered : null;
    const data = { ...server, ...secrets, user, folder: given.folder, pin, offered };
    const key = { linkId, secondary: role === "secondary" };
    await work.db.linkSite.upsert({ where: { linkId_secondary: key }, create: { ...key, ...data }, update: data });
  }
}
