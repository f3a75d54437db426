import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import type { TransferQueue } from "@/lib/platform/generated/client";
import { DEFAULT_QUEUE, queueEdit, queueHold, queueInput } from "./schemas";
import { CLAIMS } from "./transfers/claim";

export interface QueueView extends TransferQueue {
  links: number;
  running: number;
  waiting: number;
}

/** The default queue is made when a link first needs it. */
export async function findQueue({ db }: Work, name: string): Promise<TransferQueue> {
  const queue = await db.transferQueue.findUnique({ where: { name } });
  if (queue) return queue;
  if (name !== DEFAULT_QUEUE) throw refuseField("invalid", "queue", `There is no queue "${name}".`);
  return db.transferQueue.create({ data: queueInput.parse({ name }) });
}

export async function listQueues(ctx: Context): Promise<{ items: QueueView[]; next: null }> {
  authorise(ctx, "transfers.read");
  const items = await ctx.db.$queryRaw<QueueView[]>`
    SELECT q.id, q.name, q.width, q.priority, q.held, q.kib_per_second AS "kibPerSecond",
      (SELECT count(*)::int FROM link WHERE queue_id = q.id AND removed_at IS NULL) AS links,
      count(*) FILTER (WHERE t.state = 'running')::int AS running, count(*) FILTER (WHERE t.state = 'queued')::int AS waiting
    FROM transfer_queue q LEFT JOIN (transfer t JOIN link ON link.id = t.link_id)
      ON link.queue_id = q.id AND t.state IN ('queued', 'running')
    GROUP BY q.id ORDER BY q.priority DESC, q.name`;
  return { items, next: null };
}

type Change = (work: Work, before: TransferQueue) => Promise<TransferQueue>;

function changeQueue(ctx: Context, id: number, action: string, deed: string, change: Change): Promise<TransferQueue> {
  return transact(ctx, async (work) => {
    await takeTurn(work, CLAIMS);
    const before = await work.db.transferQueue.findUnique({ where: { id } });
    if (!before) throw new Refusal("not_found", `There is no queue ${id}.`);
    const after = await change(work, before);
    const summary = `${deed} the transfer queue "${before.name}"`;
    await record(work, { action: `transfer-queue.${action}`, subject: `transfer-queue:${id}`, summary, before, after });
    return after;
  });
}

async function checkName({ db }: Work, name: string, ownId = 0): Promise<void> {
  if (!(await db.transferQueue.findFirst({ where: { name, id: { not: ownId } } }))) return;
  throw refuseField("conflict", "name", `There is already a queue "${name}".`);
}

export async function addQueue(ctx: Context, input: z.input<typeof queueInput>): Promise<TransferQueue> {
  authorise(ctx, "links.manage");
  const data = parseInput(queueInput, input);
  return transact(ctx, async (work) => {
    await takeTurn(work, CLAIMS);
    await checkName(work, data.name);
    const after = await work.db.transferQueue.create({ data });
    const summary = `Added the transfer queue "${data.name}"`;
    await record(work, { action: "transfer-queue.added", subject: `transfer-queue:${after.id}`, summary, after });
    return after;
  });
}

export async function editQueue(ctx: Context, input: z.input<typeof queueEdit>): Promise<TransferQueue> {
  authorise(ctx, "links.manage");
  const [{ id }, data] = [parseInput(byId, input), parseInput(queueInput, input.queue)];
  return changeQueue(ctx, id, "edited", "Edited", async (work) => {
    await checkName(work, data.name, id);
    return work.db.transferQueue.update({ where: { id }, data });
  });
}

/** A held queue starts nothing new. What is running is left to end. */
export async function holdQueue(ctx: Context, input: z.input<typeof queueHold>): Promise<TransferQueue> {
  authorise(ctx, "transfers.work");
  const { id, held } = parseInput(queueHold, input);
  return changeQueue(ctx, id, held ? "held" : "released", held ? "Held" : "Released", ({ db }) =>
    db.transferQueue.update({ where: { id }, data: { held } }),
  );
}

export async function removeQueue(ctx: Context, input: z.input<typeof byId>): Promise<TransferQueue> {
  authorise(ctx, "links.manage");
  const { id } = parseInput(byId, input);
  return changeQueue(ctx, id, "removed", "Removed", async (work, { name }) => {
    if (name === DEFAULT_QUEUE) throw new Refusal("conflict", "The default queue cannot be removed.");
    const user = await work.db.link.findFirst({ where: { queueId: id, removedAt: null } });
    if (user) throw new Refusal("conflict", `The link "${user.name}" uses this queue. Give it another first.`);
    await work.db.link.updateMany({
      where: { queueId: id },
      data: { queueId: (await findQueue(work, DEFAULT_QUEUE)).id },
    });
    return work.db.transferQueue.delete({ where: { id } });
  });
}
