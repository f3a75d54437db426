import { z } from "zod";
import type { Span } from "@/lib/mail/routing/sequence";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { numberCursor, type Page, pageSize, toPage } from "@/lib/platform/paging";
import { gapsIn } from "./follow/generations";
import { listOrders, type OrderSummary, traffic } from "./orders/list-orders";
import type { Kind } from "./words";

/** A document, or some of its lines, that matches no order. */
export interface Unmatched {
  id: number;
  documentId: number;
  kind: Kind;
  number: string;
  buyer: string;
  supplier: string;
  fileId: number;
  segment: number;
  receivedAt: Date;
  problem: string;
  /** Set when the order is known, and only some lines do not match. */
  orderId: number | null;
}

export interface MissedGenerations {
  id: number;
  source: string;
  destination: string;
  kind: Kind;
  /** The latest file of the series. */
  fileId: number;
  missing: Span[];
}

export const attentionFilter = z.object({ traffic, after: numberCursor, limit: pageSize });

export async function listUnmatched(ctx: Context, input: z.input<typeof attentionFilter>): Promise<Page<Unmatched>> {
  authorise(ctx, "trade.read");
  const { after, limit, ...rest } = parseInput(attentionFilter, input);
  const select = {
    kind: true,
    number: true,
    buyer: true,
    supplier: true,
    fileId: true,
    position: true,
    receivedAt: true,
  };
  const rows = await ctx.db.tradeLink.findMany({
    where: { waiting: true, id: { lt: after }, document: { test: rest.traffic === "test" } },
    include: { document: { select } },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return toPage(
    rows,
    limit,
    ({ id }) => id,
    ({ id, documentId, orderId, problem, document: { position, kind, ...document } }) => {
      return { ...document, id, documentId, orderId, problem: problem!, segment: position, kind: kind as Kind };
    },
  );
}

export async function listMissedGenerations(
  ctx: Context,
  input: z.input<typeof attentionFilter>,
): Promise<Page<MissedGenerations>> {
  authorise(ctx, "trade.read");
  const { after, limit, ...rest } = parseInput(attentionFilter, input);
  const rows = await ctx.db.tradeSeries.findMany({
    where: { missing: true, id: { lt: after }, test: rest.traffic === "test" },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return toPage(
    rows,
    limit,
    ({ id }) => id,
    ({ id, source, destination, kind, fileId, runs }) => {
      const missing = gapsIn(runs as unknown as Span[]);
      return { id, source, destination, kind: kind as Kind, fileId, missing };
    },
  );
}

export interface TradeAttention {
  unmatched: Unmatched[];
  generations: MissedGenerations[];
  mismatched: OrderSummary[];
  /** How many are given, and whether there are more. */
  count: number;
  more: boolean;
}

/** The newest few of each thing that needs a person. */
export async function readTradeAttention(ctx: Context, limit: number, test = false): Promise<TradeAttention> {
  const filter = { limit, traffic: test ? "test" : "live" } as const;
  const pages = await Promise.all([
    listUnmatched(ctx, filter),
    listMissedGenerations(ctx, filter),
    listOrders(ctx, { ...filter, list: "mismatched" }),
  ]);
  const count = pages.reduce((sum, { items }) => sum + items.length, 0);
  const more = pages.some(({ next }) => next !== null);
  return { unmatched: pages[0].items, generations: pages[1].items, mismatched: pages[2].items, count, more };
}
