import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { readSettings } from "@/lib/platform/settings/settings";
import { recordOnLink } from "../control-link";
import { loadLink, loadLinks } from "../load-link";
import { nextPull } from "../options";
import { CLAIMS } from "../transfers/claim";

/** A link has at most one pull waiting. A person's request brings that one forward. Returns its ID. */
async function queuePull({ db, now }: Work, linkId: number, askedBy?: string): Promise<number> {
  const pull = { linkId, direction: "pull", entryNumber: null } as const;
  const open = await db.transfer.findFirst({
    where: { ...pull, state: { in: askedBy ? ["queued"] : ["queued", "running"] } },
  });
  if (open && askedBy) await db.transfer.update({ where: { id: open.id }, data: { dueAt: now, askedBy } });
  return (
    open ?? (await db.transfer.create({ data: { ...pull, state: "queued", askedBy, dueAt: now, createdAt: now } }))
  ).id;
}

export async function pullNow(ctx: Context, input: z.input<typeof byId>): Promise<{ transferId: number }> {
  authorise(ctx, "transfers.work");
  const { id } = parseInput(byId, input);
  return transact(ctx, async (work) => {
    await takeTurn(work, CLAIMS);
    const link = await loadLink(work.db, id);
    if (!link.pull) throw new Refusal("conflict", `The link "${link.name}" does not pull.`);
    await recordOnLink(work, link, "pull-asked", "Asked # to pull");
    return { transferId: await queuePull(work, id, ctx.actor.name) };
  });
}

/** Times that were missed while no worker ran are made up with one pull. */
export async function queueScheduledPulls(ctx: Context): Promise<void> {
  const where = { nextPullAt: { lte: ctx.clock.now() } };
  if (!(await ctx.db.link.findFirst({ where, select: { id: true } }))) return;
  await transact(ctx, async (work) => {
    await takeTurn(work, CLAIMS);
    const { timeZone } = await readSettings(work);
    for (const { id, options, paused, stopped } of await loadLinks(work.db, where)) {
      await work.db.link.update({
        where: { id },
        data: { nextPullAt: nextPull(options.schedule, work.now, timeZone) },
      });
      if (!paused && !stopped) await queuePull(work, id);
    }
  });
}
