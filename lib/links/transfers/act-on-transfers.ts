import type { z } from "zod";
import { moveEntries } from "@/lib/mail/queues/move-entries";
import { reloadEntries } from "@/lib/mail/queues/reload-entries";
import { TRANSITIONS } from "@/lib/mail/queues/states";
import { authorise } from "@/lib/platform/access/roles";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import type { Prisma } from "@/lib/platform/generated/client";
import { CLAIMS } from "./claim";
import { transfersAction } from "./schemas";
import { cancelTransfers, recordOnTransfers } from "./settle";
import { allowsAction, requeued, TRANSFER_STATES, type TransferAction } from "./states";

type Chosen = Prisma.TransferGetPayload<{ include: { link: true; entry: true } }>;

export interface TransferOutcome {
  ids: number[];
  refused: { id: number; message: string }[];
}

const DEEDS: Record<TransferAction, { done: string; summary: string }> = {
  resume: { done: "resumed", summary: "Resumed #" },
  resend: { done: "resent", summary: "Resent #" },
  cancel: { done: "cancelled", summary: "Cancelled #" },
};

function objection(action: TransferAction, transfer: Chosen): string | undefined {
  const { state, direction, link, entry } = transfer;
  if (!allowsAction(transfer, action)) return `its state is "${TRANSFER_STATES[state]}"`;
  if (action === "cancel") return undefined;
  if (!(direction === "push" ? link.push : entry ? link.triggers : link.pull)) return "its link was changed or removed";
  return state !== "done" && entry?.completedAt
    ? `entry ${entry.number} has left the queue. Reload it instead`
    : undefined;
}

const idsOf = (transfers: Chosen[]): { in: number[] } => ({ in: transfers.map(({ id }) => id) });
const entriesOf = (transfers: Chosen[]): number[] => transfers.flatMap(({ entryNumber }) => entryNumber ?? []);

async function cancel(work: Work, transfers: Chosen[]): Promise<void> {
  const running = transfers.filter(({ state }) => state === "running");
  await work.db.transfer.updateMany({ where: { id: idsOf(running) }, data: { cancelledBy: work.actor.name } });
  await cancelTransfers(
    work,
    transfers.filter(({ state }) => state !== "running"),
    work.actor.name,
  );
}

async function requeue(work: Work, transfers: Chosen[], afresh: boolean): Promise<void> {
  const data = { ...requeued(work), ...(afresh && { checkpoint: {}, moved: 0 }) };
  await work.db.transfer.updateMany({ where: { id: idsOf(transfers) }, data });
  await moveEntries(work, entriesOf(transfers), TRANSITIONS.release);
}

/** Acts on every transfer that allows it, and says why for each that does not. */
export async function actOnTransfers(ctx: Context, input: z.input<typeof transfersAction>): Promise<TransferOutcome> {
  authorise(ctx, "transfers.work");
  const { action, ids } = parseInput(transfersAction, input);
  const { done, summary } = DEEDS[action];
  return transact(ctx, async (work) => {
    await takeTurn(work, CLAIMS);
    await work.db.$executeRaw`SELECT FROM transfer WHERE id = ANY(${ids}::int[]) ORDER BY id FOR UPDATE`;
    const found = await work.db.transfer.findMany({ where: { id: { in: ids } }, include: { link: true, entry: true } });
    const allowed = found.filter((transfer) => !objection(action, transfer));
    const delivered = allowed.filter(({ state }) => state === "done");
    const reloaded = new Set((await reloadEntries(work, entriesOf(delivered))).map(({ reloadOf }) => reloadOf));
    const open = allowed.filter(({ state }) => state !== "done");
    await (action === "cancel" ? cancel(work, open) : requeue(work, open, action === "resend"));

    const acted = [...open, ...delivered.filter(({ entryNumber }) => reloaded.has(entryNumber))];
    await recordOnTransfers(work, acted, done, summary);
    const refusal = (id: number): string => {
      const transfer = found.find((each) => each.id === id);
      if (!transfer) return `There is no transfer ${id}.`;
      return `Transfer ${id} cannot be ${done}: ${objection(action, transfer) ?? "its entry is being sent again already"}.`;
    };
    const actedOn = idsOf(acted).in;
    return {
      ids: actedOn,
      refused: ids.filter((id) => !actedOn.includes(id)).map((id) => ({ id, message: refusal(id) })),
    };
  });
}
