import { z } from "zod";
import { ORDER_KINDS } from "@/lib/formats/cps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { day, id, line, optional } from "@/lib/platform/fields";
import type { CpsOrder, Prisma } from "@/lib/platform/generated/client";
import { newestFirst } from "@/lib/platform/newest-first";
import { numberCursor, type Page, pageById, pageSize } from "@/lib/platform/paging";
import { dayRange } from "@/lib/platform/time";
import { CPS_ZONE } from "../calendar";
import { readClocks } from "../sandbox";
import { byOrderOrPhone } from "../search-terms";
import { type Stage, STAGES } from "./lifecycle";

export const orderFilter = z.object({
  q: optional(line(80)),
  desk: optional(line(17)),
  stage: optional(z.enum(Object.keys(STAGES) as Stage[])),
  kind: optional(z.enum(Object.keys(ORDER_KINDS))),
  attention: optional(z.enum(["overdue", "review"])),
  /** The CPSR that carried them, by its number in the CPS file log. */
  file: optional(id),
  from: optional(day),
  to: optional(day),
  after: numberCursor,
  limit: pageSize,
});

export type OrderView = CpsOrder & { overdue: boolean };

type Clocks = Awaited<ReturnType<typeof readClocks>>;

export function orderView(order: CpsOrder, { live, sandbox }: Clocks): OrderView {
  return { ...order, overdue: order.dueAt !== null && order.dueAt < (order.sandbox ? sandbox : live) };
}

/** The sandbox's clock is never behind the real one. */
export function overdueOrders({ live, sandbox }: Clocks): Prisma.CpsOrderWhereInput {
  return { dueAt: { lt: sandbox }, OR: [{ sandbox: true }, { dueAt: { lt: live } }] };
}

/** Newest first. */
export async function listOrders(ctx: Context, input: z.input<typeof orderFilter>): Promise<Page<OrderView>> {
  authorise(ctx, "cps.read");
  const { q, attention, file, from, to, after, limit, ...same } = parseInput(orderFilter, input);
  const clocks = await readClocks(ctx);
  const { past, orderBy } = await newestFirst(ctx.db.cpsOrder, from || to ? "createdAt" : undefined, after);
  const rows = await ctx.db.cpsOrder.findMany({
    where: {
      ...same,
      cpsFileId: file,
      OR: byOrderOrPhone(q),
      AND: [past, attention ? { review: { review: true }, overdue: overdueOrders(clocks) }[attention] : {}],
      createdAt: dayRange(from, to, CPS_ZONE),
    },
    orderBy,
    take: limit + 1,
  });
  return pageById(
    rows.map((row) => orderView(row, clocks)),
    limit,
  );
}

export async function countByStage(ctx: Context, desk?: string): Promise<Record<Stage, number>> {
  authorise(ctx, "cps.read");
  const counts = Object.fromEntries(Object.keys(STAGES).map((stage) => [stage, 0])) as Record<Stage, number>;
  for (const { stage, count } of await ctx.db.cpsTally.findMany({ where: { desk } })) counts[stage] += count;
  return counts;
}

/** For each desk that has any, how many orders, changes and cancels its next batch would carry. */
export function countDrafts(ctx: Context): Promise<{ desk: string; count: number }[]> {
  authorise(ctx, "cps.read");
  return ctx.db.$queryRaw`
    SELECT desk, count(*)::int AS count FROM (
      SELECT desk FROM cps_order WHERE stage = 'draft' AND cps_file_id IS NULL
      UNION ALL
      SELECT desk FROM cps_amendment JOIN cps_order ON id = order_id
      WHERE state = 'draft' AND cps_amendment.cps_file_id IS NULL AND stage <> 'draft'
    ) AS drafts GROUP BY desk ORDER BY desk`;
}
