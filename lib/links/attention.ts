import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { type LinkView, linkView } from "./link-view";
import { loadLinks } from "./load-link";
import { findTransfers, type TransferView } from "./transfers/read-transfers";

export interface LinkTasks {
  stopped: LinkView[];
  /** For each link that is not stopped, the first transfer that gave up, and how many others did. */
  failed: (TransferView & { others: number })[];
}

/** What needs a person: one item for each link at most. */
export async function listLinkTasks(ctx: Context): Promise<LinkTasks> {
  authorise(ctx, "transfers.read");
  const [stopped, groups] = await Promise.all([
    loadLinks(ctx.db, { stopped: { not: null } }),
    ctx.db.transfer.groupBy({
      by: "linkId",
      where: { state: "failed", link: { stopped: null } },
      _min: { id: true },
      _count: true,
    }),
  ]);
  const counts = new Map(groups.map(({ _min, _count }) => [_min.id!, _count]));
  const firsts = counts.size > 0 ? await findTransfers(ctx.db, { id: { in: [...counts.keys()] } }, counts.size) : [];
  return {
    stopped: stopped.map(linkView),
    failed: firsts.map((first) => ({ ...first, others: counts.get(first.id)! - 1 })),
  };
}

/** It changes whenever a transfer gives up, which is all that the Transfers page's sound needs to know. */
export async function lastFailure(ctx: Context): Promise<number> {
  authorise(ctx, "transfers.read");
  const { _max } = await ctx.db.transfer.aggregate({ where: { state: "failed" }, _max: { endedAt: true } });
  return _max.endedAt?.getTime() ?? 0;
}
