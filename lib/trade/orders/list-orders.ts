import { z } from "zod";
import { idOfMailbox } from "@/lib/partners/mailbox-id";
import { mailboxCode } from "@/lib/partners/schemas";
import { confine, type Own } from "@/lib/platform/access/confine";
import type { Context, Database } from "@/lib/platform/context";
import { literal } from "@/lib/platform/database/like";
import { parseInput } from "@/lib/platform/errors";
import { day, id, line, optional } from "@/lib/platform/fields";
import type { Prisma, TradeOrder } from "@/lib/platform/generated/client";
import { newestFirst } from "@/lib/platform/newest-first";
import { numberCursor, type Page, pageSize, toPage } from "@/lib/platform/paging";
import { readSettings } from "@/lib/platform/settings/settings";
import { addDays, wallClock } from "@/lib/platform/time";
import { codeKey } from "../keys";
import { DUE_DAYS, keysOf, type List, LISTS, type Stage, STAGES, type Syntax } from "../words";
import type { LineSummary } from "./settle-orders";

/** Lists are counted up to this, and no further. */
export const MOST_COUNTED = 1000;

export const traffic = optional(z.enum(["live", "test"], "Choose live or test."));

export const orderFilter = z.object({
  /** The whole order number, in any letter case. */
  number: optional(line(80)),
  /** Part of an order number, or the whole of a delivery's or an invoice's number, a product code or an SSCC. */
  q: optional(line(80)),
  list: optional(z.enum(keysOf(LISTS), `Choose one of ${keysOf(LISTS).join(", ")}.`)),
  stage: optional(z.enum(keysOf(STAGES), `Choose one of ${keysOf(STAGES).join(", ")}.`)),
  buyer: optional(mailboxCode),
  supplier: optional(mailboxCode),
  fileId: optional(id),
  from: optional(day),
  to: optional(day),
  /** Live, unless a number or a file has only test orders. */
  traffic,
  after: numberCursor,
  limit: pageSize,
});

export interface Side {
  mailbox: string;
  name: string;
}

export interface OrderSummary extends Omit<
  TradeOrder,
  "key" | "numberKey" | "accepted" | "lines" | "buyerId" | "supplierId"
> {
  buyer: Side;
  supplier: Side;
  stage: Stage;
  format: Syntax;
  late: boolean;
  lines: LineSummary[];
}

const SIDE = { select: { code: true, partner: { select: { name: true } } } } as const;
export const WITH_SIDES = { buyer: SIDE, supplier: SIDE } as const;

export function orderSummary(
  row: Prisma.TradeOrderGetPayload<{ include: typeof WITH_SIDES }>,
  today: string,
): OrderSummary {
  const { key, numberKey, accepted, buyerId, supplierId, buyer, supplier, ...order } = row;
  return {
    ...(order as unknown as OrderSummary),
    buyer: { mailbox: buyer.code, name: buyer.partner.name },
    supplier: { mailbox: supplier.code, name: supplier.partner.name },
    late: order.dueOn !== null && order.dueOn < today,
  };
}

export async function readToday(db: Database, now: Date): Promise<string> {
  return wallClock(now, (await readSettings({ db })).timeZone).day;
}

/** A partner's orders are those that one of its mailboxes placed or took. */
export function ownOrders(own: Own | undefined): Pick<Prisma.TradeOrderWhereInput, "OR"> {
  return own ? { OR: [{ buyerId: { in: own.mailboxIds } }, { supplierId: { in: own.mailboxIds } }] } : {};
}

function inList(list: List, today: string): Prisma.TradeOrderWhereInput {
  return {
    new: { stage: "new" },
    due: { dueOn: { gte: today, lte: addDays(today, DUE_DAYS) } },
    late: { dueOn: { lt: today } },
    "part-delivered": { stage: "part-delivered" },
    "not-invoiced": { uninvoiced: true },
    mismatched: { mismatched: true },
  }[list];
}

/** The orders of the latest documents that have this number, product or pallet, and the latest with it in their number. */
async function ordersNaming(db: Database, text: string): Promise<number[]> {
  const key = codeKey(text);
  const rows = await db.$queryRaw<{ id: number }[]>`
    WITH found AS MATERIALIZED (
      SELECT id FROM trade_document WHERE number_key = ${key} OR products @> ARRAY[${key}] OR pallets @> ARRAY[${key}])
    SELECT order_id AS id FROM trade_link
    WHERE order_id IS NOT NULL AND document_id = ANY(ARRAY(SELECT id FROM found ORDER BY id DESC LIMIT 5000))
    UNION (SELECT id FROM trade_order WHERE number ILIKE ${`%${literal(text)}%`} ORDER BY id DESC LIMIT 5000)`;
  return rows.map((row) => row.id);
}

/** Newest first. */
export async function listOrders(ctx: Context, input: z.input<typeof orderFilter>): Promise<Page<OrderSummary>> {
  const own = await confine(ctx, "orders.read");
  const { db } = ctx;
  const { number, q, list, stage, buyer, supplier, fileId, from, to, after, limit, ...rest } = parseInput(
    orderFilter,
    input,
  );
  const today = await readToday(db, ctx.clock.now());
  const where: Prisma.TradeOrderWhereInput = {
    stage,
    numberKey: number && codeKey(number),
    buyerId: await idOfMailbox(db, buyer),
    supplierId: await idOfMailbox(db, supplier),
    links: fileId ? { some: { document: { fileId } } } : undefined,
    date: { gte: from, lte: to },
    AND: [ownOrders(own), q ? { id: { in: await ordersNaming(db, q) } } : {}, list ? inList(list, today) : {}],
  };
  const named = !rest.traffic && (number !== undefined || fileId !== undefined);
  const test = named
    ? (await db.tradeOrder.count({ where: { ...where, test: false }, take: 1 })) === 0
    : rest.traffic === "test";
  const { past, orderBy } = await newestFirst(db.tradeOrder, from || to ? "date" : undefined, after);
  const rows = await db.tradeOrder.findMany({
    where: { AND: [where, past], test },
    include: WITH_SIDES,
    orderBy,
    take: limit + 1,
  });
  return toPage(
    rows,
    limit,
    (row) => row.id,
    (row) => orderSummary(row, today),
  );
}

export const countFilter = z.object({ traffic });

/** How many orders are in each list, up to `MOST_COUNTED`. */
export async function countLists(ctx: Context, input: z.input<typeof countFilter>): Promise<Record<List, number>> {
  const own = await confine(ctx, "orders.read");
  const test = parseInput(countFilter, input).traffic === "test";
  const today = await readToday(ctx.db, ctx.clock.now());
  async function count(list: List): Promise<[List, number]> {
    const where = { test, ...ownOrders(own), ...inList(list, today) };
    // A count that stops short has an order. In any but its index's, it would read the whole table.
    const orderBy = where.dueOn ? ({ dueOn: "asc" } as const) : ({ id: "desc" } as const);
    return [list, await ctx.db.tradeOrder.count({ where, orderBy, take: MOST_COUNTED })];
  }
  return Object.fromEntries(await Promise.all(keysOf(LISTS).map(count))) as Record<List, number>;
}
