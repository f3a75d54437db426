import { factsOf } from "@/lib/links/kinds";
import type { LinkView, SiteView } from "@/lib/links/link-view";

export const SCHEDULES: Record<string, string> = {
  "": "Only when asked",
  "* * * * *": "Every minute",
  "*/5 * * * *": "Every 5 minutes",
  "*/15 * * * *": "Every 15 minutes",
  "0 * * * *": "Every hour",
  "*/15 8-17 * * 1-5": "Every 15 minutes in office hours",
  "0 6 * * *": "Every day at 06:00",
};

export function siteAddress({ own, host, port, user, folder }: SiteView): string {
  const server = own ? "Postroom's own listener" : host && `${host.includes(":") ? `[${host}]` : host}:${port}`;
  if (!server) return folder;
  return `${user && `${user} at `}${server}${folder && `, ${folder}`}`;
}

/** Such as "SFTP: pushes and pulls". */
export function describeLink({ kind, push, pull, triggers }: LinkView): string {
  const uses = [push && "pushes", pull && "pulls", triggers && "takes trigger files"].filter((use) => use !== false);
  return `${factsOf(kind).label}: ${new Intl.ListFormat("en-GB").format(uses)}`;
}
