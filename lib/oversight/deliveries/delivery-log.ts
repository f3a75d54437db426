import type { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { MessageDelivery, Prisma } from "@/lib/platform/generated/client";
import { type Page, pageById } from "@/lib/platform/paging";
import { DAY, later } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import type { Attempt } from "./courier";
import type { Call, Letter } from "./queue";
import { deliveryFilter, failedDeliveries } from "./schemas";

export const LOG_DAYS = 30;

export type DeliveryView = Omit<MessageDelivery, "payload" | "attempts"> & { attempts: Attempt[] };
export type DeliveryDetail = DeliveryView & { payload: Letter | Call };

const inLane = (to?: "email" | number): { webhookId?: number | null } => ({ webhookId: to === "email" ? null : to });

/** Newest first. */
export async function listDeliveries(ctx: Context, input: z.input<typeof deliveryFilter>): Promise<Page<DeliveryView>> {
  authorise(ctx, "alerts.read");
  const { state, to, alert, after, limit } = parseInput(deliveryFilter, input);
  const rows = await ctx.db.messageDelivery.findMany({
    where: { state, ...inLane(to), alertIds: alert ? { has: alert } : undefined, id: { lt: after } },
    omit: { payload: true },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return pageById(rows as unknown as DeliveryView[], limit);
}

export async function getDelivery(ctx: Context, input: z.input<typeof byId>): Promise<DeliveryDetail> {
  authorise(ctx, "alerts.read");
  const where = parseInput(byId, input);
  const row = await ctx.db.messageDelivery.findUnique({ where });
  if (!row) throw new Refusal("not_found", `There is no delivery ${where.id}. The log is kept for ${LOG_DAYS} days.`);
  return row as unknown as DeliveryDetail;
}

/** They start their tries afresh, unless their webhook has been deleted. Returns how many there were. */
async function requeue({ db, now }: Work, where: Prisma.MessageDeliveryWhereInput): Promise<number> {
  const ids = (await db.webhook.findMany({ select: { id: true } })).map(({ id }) => id);
  const { count } = await db.messageDelivery.updateMany({
    where: { ...where, OR: [{ webhookId: null }, { webhookId: { in: ids } }] },
    data: { state: "waiting", tries: 0, dueAt: now },
  });
  return count;
}

export async function resendDelivery(ctx: Context, input: z.input<typeof byId>): Promise<{ summary: string }> {
  authorise(ctx, "alerts.work");
  const { id, recipient } = await getDelivery(ctx, input);
  const summary = `Queued delivery ${id} to ${recipient} again`;
  await transact(ctx, async (work) => {
    if (!(await requeue(work, { id }))) throw new Refusal("conflict", `The webhook ${recipient} has been deleted.`);
    await record(work, { action: "delivery.resent", subject: `delivery:${id}`, summary });
  });
  return { summary };
}

export async function resendFailed(
  ctx: Context,
  input: z.input<typeof failedDeliveries>,
): Promise<{ summary: string }> {
  authorise(ctx, "alerts.work");
  const { to } = parseInput(failedDeliveries, input);
  return transact(ctx, async (work) => {
    const count = await requeue(work, { ...inLane(to), state: "failed", test: false });
    if (count === 0) throw new Refusal("conflict", "No failed delivery can be sent again.");
    const summary = `Queued ${counted(count, "failed delivery", "failed deliveries")} again`;
    await record(work, { action: "delivery.resent", subject: "deliveries", summary });
    return { summary };
  });
}

export async function sweepDeliveries({ db, clock }: Context): Promise<void> {
  const createdAt = { lt: later(clock.now(), -LOG_DAYS * DAY) };
  await db.messageDelivery.deleteMany({ where: { createdAt, state: { not: "waiting" } } });
}
