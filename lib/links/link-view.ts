import type { LinkSite } from "@/lib/platform/generated/client";
import type { LoadedLink } from "./load-link";

export type Standing = "working" | "secondary" | "paused" | "stopped" | "held" | "suspended";

export interface SiteView extends Pick<LinkSite, "own" | "host" | "port" | "user" | "folder" | "pin" | "offered"> {
  /** Which secret is stored. The secret itself is never given out. */
  secret: "key" | "password" | null;
}

type Shown = Omit<LoadedLink, "mailbox" | "mailboxId" | "queue" | "queueId" | "sites" | "removedAt">;

export interface LinkView extends Shown {
  mailbox: string;
  partner: { id: number; name: string };
  queue: string;
  standing: Standing;
  primary: SiteView | null;
  secondary: SiteView | null;
}

function siteView(site?: LinkSite): SiteView | null {
  if (!site) return null;
  const { id, linkId, secondary, password, privateKey, ...shown } = site;
  return { ...shown, secret: privateKey ? "key" : password ? "password" : null };
}

function standingOf(link: LoadedLink): Standing {
  if (link.stopped) return "stopped";
  if (link.paused) return "paused";
  if (link.mailbox.partner.suspended) return "suspended";
  if (link.queue.held) return "held";
  return link.failedOverAt ? "secondary" : "working";
}

export function linkView(link: LoadedLink): LinkView {
  const { mailbox, mailboxId, queue, queueId, sites, removedAt, ...shown } = link;
  const { id, name } = mailbox.partner;
  const places = { primary: siteView(sites[0]), secondary: siteView(sites[1]) };
  return {
    ...shown,
    ...places,
    mailbox: mailbox.code,
    partner: { id, name },
    queue: queue.name,
    standing: standingOf(link),
  };
}
