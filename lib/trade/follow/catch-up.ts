import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { enqueue, type Job } from "@/lib/platform/jobs/job";
import { readStored, writeStored } from "@/lib/platform/settings/settings";
import { followFiles } from "./follow-files";

const CATCH_UP = "trade-catch-up";
const FILES_AT_ONCE = 200;

/** Files up to `done` have been looked at. Those after `last` came with a job of their own. */
interface Progress {
  done: number;
  last?: number;
}

/** Follows the files that were delivered before there was a trade desk, oldest first. Once done, it is one query. */
async function catchUp(ctx: Context): Promise<void> {
  const progress = await readStored<Progress>(ctx, CATCH_UP, { done: 0 });
  if (progress.done === progress.last) return;
  const last = progress.last ?? (await ctx.db.file.aggregate({ _max: { id: true } }))._max.id ?? 0;
  const files = await ctx.db.file.findMany({
    where: { id: { gt: progress.done, lte: last } },
    select: { id: true, tradeDocuments: { select: { id: true }, take: 1 } },
    orderBy: { id: "asc" },
    take: FILES_AT_ONCE,
  });
  const ids = files.filter(({ tradeDocuments }) => tradeDocuments.length === 0).map(({ id }) => id);
  await followFiles(ctx, { ids });
  const done = files.length < FILES_AT_ONCE ? last : files.at(-1)!.id;
  await transact(ctx, async (work) => {
    await writeStored(work, CATCH_UP, { done, last });
    if (done < last) await enqueue(work, CATCH_UP, {}, { queue: CATCH_UP });
  });
}

export const catchUpJob: Job = { name: CATCH_UP, schedule: "* * * * *", queue: CATCH_UP, run: catchUp };
