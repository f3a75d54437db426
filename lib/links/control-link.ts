import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { factsOf } from "./kinds";
import { type LinkView, linkView } from "./link-view";
import { type LoadedLink, loadLink } from "./load-link";
import { keyTrust } from "./schemas";
import { CLAIMS } from "./transfers/claim";
import { requeued } from "./transfers/states";

type Named = Pick<LoadedLink, "id" | "name">;

/** `summary` has `#` where the link is to be named. */
export function recordOnLink(work: Work, { id, name }: Named, action: string, summary: string): Promise<void> {
  const event = { action: `link.${action}`, subject: `link:${id}` };
  return record(work, { ...event, summary: summary.replace("#", () => `the link "${name}"`) });
}

export async function stopLink(work: Work, link: Named, why: string): Promise<void> {
  const { count } = await work.db.link.updateMany({ where: { id: link.id, stopped: null }, data: { stopped: why } });
  if (count > 0) await recordOnLink(work, link, "stopped", `Stopped #. ${why}`);
}

/** The transfers that failed for the fault which stopped it are tried again. */
export async function restart(work: Work, id: number): Promise<void> {
  const { stopped } = await work.db.link.findUniqueOrThrow({ where: { id } });
  await work.db.link.update({ where: { id }, data: { stopped: null } });
  if (!stopped) return;
  await work.db.transfer.updateMany({ where: { linkId: id, state: "failed", note: stopped }, data: requeued(work) });
}

function change(ctx: Context, id: number, act: (work: Work, link: LoadedLink) => Promise<void>): Promise<LinkView> {
  return transact(ctx, async (work) => {
    await takeTurn(work, CLAIMS);
    await act(work, await loadLink(work.db, id));
    return linkView(await loadLink(work.db, id));
  });
}

/** A transfer that is running is left to end. */
export async function pauseLink(ctx: Context, input: z.input<typeof byId>): Promise<LinkView> {
  authorise(ctx, "transfers.work");
  return change(ctx, parseInput(byId, input).id, async (work, link) => {
    await work.db.link.update({ where: { id: link.id }, data: { paused: true } });
    await recordOnLink(work, link, "paused", "Paused #");
  });
}

/** Starts a link that was paused, or that a fault stopped. */
export async function startLink(ctx: Context, input: z.input<typeof byId>): Promise<LinkView> {
  authorise(ctx, "transfers.work");
  return change(ctx, parseInput(byId, input).id, async (work, link) => {
    await work.db.link.update({ where: { id: link.id }, data: { paused: false } });
    await restart(work, link.id);
    await recordOnLink(work, link, "started", "Started #");
  });
}

/** Pins what a site has shown instead of its pin. The admin names it, so as to trust only what they have checked. */
export async function trustKey(ctx: Context, input: z.input<typeof keyTrust>): Promise<LinkView> {
  authorise(ctx, "links.manage");
  const { id, fingerprint } = parseInput(keyTrust, input);
  return change(ctx, id, async (work, link) => {
    const where = { linkId: id, offered: fingerprint };
    const { count } = await work.db.linkSite.updateMany({ where, data: { pin: fingerprint, offered: null } });
    if (count === 0) throw new Refusal("conflict", "That is not the fingerprint which the server last showed.");
    await work.db.link.update({ where: { id }, data: { version: { increment: 1 } } });
    await restart(work, id);
    await recordOnLink(
      work,
      link,
      "key-trusted",
      `Trusted the new ${factsOf(link.kind).identity} ${fingerprint} for #`,
    );
  });
}
