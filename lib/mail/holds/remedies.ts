import type { z } from "zod";
import { requireMailbox } from "@/lib/partners/directory";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { Hold } from "@/lib/platform/generated/client";
import { recheckForNewRoutes } from "../checks/recheck";
import { sendFeedback } from "../feedback";
import { routeFiles, type Routing } from "../routing/route-parts";
import { loadHeld } from "./load-held";
import { HOLD_REASONS, type HoldCode, releaseWarning } from "./reasons";
import { aboutHeldPart } from "./save-holds";
import { byCause, byHand } from "./schemas";

const BATCH = 200;

/** Locks those of the holds that are still open, so that of two people only the first acts on each. */
function lockOpen(work: Work, ids: number[]): Promise<Hold[]> {
  return work.db.hold.updateManyAndReturn({ where: { id: { in: ids }, state: "open" }, data: { state: "open" } });
}

function withHold<T>(ctx: Context, id: number, act: (work: Work, hold: Hold) => Promise<T>): Promise<T> {
  return transact(ctx, async (work) => {
    const [hold] = await lockOpen(work, [id]);
    if (hold) return act(work, hold);
    const closed = await work.db.hold.findUnique({ where: { id } });
    if (!closed) throw new Refusal("not_found", `There is no hold ${id}.`);
    throw new Refusal("conflict", `This is no longer held: it was ${closed.state} by ${closed.closedBy}.`);
  });
}

async function note(work: Work, holds: Hold[], action: string, summary: string): Promise<void> {
  await record(
    work,
    holds.map(({ id, fileId }) => ({ action, subject: `hold:${id}`, fileId, summary })),
  );
}

async function routeAgain(work: Work, holds: Hold[]): Promise<Routing> {
  const fileIds = [...new Set(holds.map(({ fileId }) => fileId))].sort((a, b) => a - b);
  // A check that ends meanwhile must either be seen here, or see the hold that this leaves.
  for (const fileId of fileIds) await takeTurn(work, `route file ${fileId}`);
  await recheckForNewRoutes(work, fileIds);
  return routeHeld(work, holds);
}

/** Moves on whatever of a file was waiting for its check. */
export async function routeChecked(work: Work, fileId: number): Promise<void> {
  const where = { fileId, state: "open", code: "unchecked" } as const;
  await routeHeld(work, await work.db.hold.updateManyAndReturn({ where, data: { state: "open" } }));
}

async function routeHeld(work: Work, holds: Hold[]): Promise<Routing> {
  const held = await loadHeld(
    work.db,
    holds.toSorted((a, b) => a.id - b.id),
  );
  const files = [...new Set(held.map(({ file }) => file))].map((file) => ({
    file,
    parts: held.flatMap((each) => (each.file === file ? each.part : [])),
  }));
  const routings = await routeFiles(work, files);
  return { entries: routings.flatMap(({ entries }) => entries), held: routings.flatMap((each) => each.held) };
}

/** Waives the check that holds it. The other checks still apply, so it may be held again for another reason. */
export async function releaseHold(ctx: Context, input: z.input<typeof byId>): Promise<Routing> {
  authorise(ctx, "mail.work");
  return withHold(ctx, parseInput(byId, input).id, async (work, { id, code }) => {
    const { title } = HOLD_REASONS[code as HoldCode];
    if (!releaseWarning(code as HoldCode)) {
      throw new Refusal("conflict", `"${title}" cannot be waived. Mend the cause, route it by hand, or discard it.`);
    }
    const hold = await work.db.hold.update({ where: { id }, data: { waived: { push: code } } });
    await note(work, [hold], "hold.released", `Released it despite "${title}"`);
    return routeAgain(work, [hold]);
  });
}

/** Chooses the receiver, and waives the check that holds it if that can be waived. */
export async function routeByHand(ctx: Context, input: z.input<typeof byHand>): Promise<Routing> {
  authorise(ctx, "mail.work");
  const { id, to } = parseInput(byHand, input);
  return withHold(ctx, id, async (work, { code }) => {
    await requireMailbox(work.db, to);
    const waived = releaseWarning(code as HoldCode) ? { push: code } : undefined;
    const hold = await work.db.hold.update({ where: { id }, data: { routedTo: to, waived } });
    await note(work, [hold], "hold.routed", `Routed it by hand to ${to}`);
    const routing = await routeAgain(work, [hold]);
    // A choice that the rules forbid is undone, so that mending the first cause still sends it where it was meant.
    const [again] = routing.held;
    if (again && !releaseWarning(again.code)) throw new Refusal("conflict", again.reason);
    return routing;
  });
}

/** Ends the hold without a delivery. The archive keeps the file. */
export async function discardHold(ctx: Context, input: z.input<typeof byId>): Promise<void> {
  authorise(ctx, "mail.work");
  await withHold(ctx, parseInput(byId, input).id, async (work, hold) => {
    const closed = { state: "discarded", closedAt: work.now, closedBy: work.actor.name } as const;
    await work.db.hold.update({ where: { id: hold.id }, data: closed });
    await note(work, [hold], "hold.discarded", "Discarded it");
    const held = await loadHeld(work.db, [hold]);
    await sendFeedback(
      work,
      "007",
      held.map(({ file, part }) => aboutHeldPart(file, part)),
    );
  });
}

/** Routes again, oldest first, all that these causes hold. */
export async function retryHolds(
  ctx: Context,
  input: z.input<typeof byCause>,
): Promise<{ delivered: number; stillHeld: number }> {
  authorise(ctx, "mail.work");
  const { causes } = parseInput(byCause, input);
  const tally = { delivered: 0, stillHeld: 0 };
  for (let after = 0; ;) {
    const where = { state: "open", cause: { in: causes }, id: { gt: after } } as const;
    const batch = await ctx.db.hold.findMany({ where, select: { id: true }, orderBy: { id: "asc" }, take: BATCH });
    if (batch.length === 0) return tally;
    after = batch.at(-1)!.id;
    const { entries, held } = await transact(ctx, async (work) => {
      const holds = await lockOpen(
        work,
        batch.map(({ id }) => id),
      );
      await note(work, holds, "hold.retried", "Tried it again");
      return routeAgain(work, holds);
    });
    tally.delivered += entries.length;
    tally.stillHeld += held.length;
  }
}
