import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { type EventView, eventView } from "@/lib/platform/audit/list-events";
import type { Context } from "@/lib/platform/context";
import { isRefusal, parseInput } from "@/lib/platform/errors";
import { type LinkView, linkView } from "./link-view";
import { loadLink, loadLinks } from "./load-link";
import { DEFAULT_QUEUE, linkFilter } from "./schemas";
import { readServerConfig } from "./server-config";

const EVENTS_SHOWN = 12;

export interface LinkSummary extends LinkView {
  /** How many of its transfers are waiting or running, and how many gave up. */
  waiting: number;
  failed: number;
}

export async function listLinks(
  ctx: Context,
  input: z.input<typeof linkFilter>,
): Promise<{ items: LinkSummary[]; next: null }> {
  authorise(ctx, "transfers.read");
  const { mailbox: code, partner: partnerId } = parseInput(linkFilter, input);
  const links = await loadLinks(ctx.db, { removedAt: null, mailbox: { code, partnerId } });
  const counts = await ctx.db.transfer.groupBy({
    by: ["linkId", "state"],
    where: { state: { in: ["queued", "running", "failed"] }, linkId: { in: links.map(({ id }) => id) } },
    _count: true,
  });
  const tally = new Map(counts.map(({ linkId, state, _count }) => [`${linkId} ${state}`, _count]));
  const items = links.map((link) => {
    const count = (state: string): number => tally.get(`${link.id} ${state}`) ?? 0;
    return { ...linkView(link), waiting: count("queued") + count("running"), failed: count("failed") };
  });
  return { items, next: null };
}

export interface LinkDetail extends LinkView {
  /** Its latest changes, tests and failovers, newest first. */
  events: Pick<EventView, "id" | "at" | "actorName" | "summary">[];
}

export async function getLink(ctx: Context, input: z.input<typeof byId>): Promise<LinkDetail> {
  authorise(ctx, "transfers.read");
  const link = await loadLink(ctx.db, parseInput(byId, input).id);
  const rows = await ctx.db.event.findMany({
    where: { subject: `link:${link.id}` },
    orderBy: { id: "desc" },
    take: EVENTS_SHOWN,
  });
  const events = rows.map(eventView).map(({ id, at, actorName, summary }) => ({ id, at, actorName, summary }));
  return { ...linkView(link), events };
}

export interface LinkChoices {
  queues: string[];
  folderRoots: string[];
  commands: string[];
  /** Why the server's configuration file cannot be read, if it cannot. */
  configFault?: string;
}

/** What a link's form can offer. A command is given by its name alone. */
export async function readLinkChoices(ctx: Context): Promise<LinkChoices> {
  authorise(ctx, "links.manage");
  const names = (await ctx.db.transferQueue.findMany({ orderBy: { name: "asc" } })).map(({ name }) => name);
  const queues = [...new Set([DEFAULT_QUEUE, ...names])];
  try {
    const { folderRoots, commands } = await readServerConfig(ctx);
    return { queues, folderRoots, commands: Object.keys(commands) };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { queues, folderRoots: [], commands: [], configFault: error.message };
  }
}

type Named = { id: number; name: string }[];

/** For the filters of the list of transfers. */
export async function listLinkNames(ctx: Context): Promise<{ links: Named; queues: Named }> {
  authorise(ctx, "transfers.read");
  const named = { select: { id: true, name: true }, orderBy: { name: "asc" } } as const;
  const [links, queues] = await Promise.all([
    ctx.db.link.findMany({ ...named, where: { removedAt: null } }),
    ctx.db.transferQueue.findMany(named),
  ]);
  return { links, queues };
}
