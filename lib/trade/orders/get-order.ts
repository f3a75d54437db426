import type { z } from "zod";
import type { Order, TradeParty } from "@/lib/formats";
import { confine, type Own } from "@/lib/platform/access/confine";
import { byId } from "@/lib/platform/access/schemas";
import type { Context, Database, Work } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { offersFor } from "../answer/offers";
import type { Pair } from "../keys";
import type { LetterKind } from "../words";
import { foldOrder } from "./fold-order";
import { type OrderSummary, orderSummary, ownOrders, readToday, WITH_SIDES } from "./list-orders";
import type { FollowedLine, FollowedOrder, OrderDocument, Remark, Stray } from "./model";
import { loadFiled, takeTurns } from "./settle-orders";

export interface LoadedOrder extends FollowedOrder {
  key: string;
  pair: Pair;
  summary: OrderSummary;
  today: string;
}

/** One order, worked out from its documents. Everything that reads or answers a single order starts here. */
export async function loadOrder(db: Database, id: number, now: Date, own?: Own): Promise<LoadedOrder> {
  const row = await db.tradeOrder.findUnique({ where: { id, ...ownOrders(own) }, include: WITH_SIDES });
  const order = row && foldOrder((await loadFiled(db, [row.key])).get(row.key) ?? []).order;
  if (!order) throw new Refusal("not_found", `There is no order with the id ${id}.`);
  const pair = { buyer: row.buyer.code, supplier: row.supplier.code, test: row.test };
  const today = await readToday(db, now);
  return { ...order, key: row.key, pair, summary: orderSummary(row, today), today };
}

/** As `loadOrder`, and nothing else changes it until the transaction ends. */
export async function lockOrder(work: Work, id: number): Promise<LoadedOrder> {
  const row = await work.db.tradeOrder.findUnique({ where: { id }, select: { ...WITH_SIDES, test: true } });
  if (row) await takeTurns(work, [{ buyer: row.buyer.code, supplier: row.supplier.code, test: row.test }]);
  return loadOrder(work.db, id, work.now);
}

/** A document on an order's timeline. `segment` is where it starts in its file. */
export interface StepView {
  documentId: number;
  fileId: number;
  segment?: number;
  at: Date;
  document: Omit<OrderDocument, "lines">;
  pallets: number;
  changes: Remark[];
  setAside?: string;
}

export interface OrderView extends Omit<OrderSummary, "lines"> {
  header: Omit<Order, "lines">;
  /** An amendment stands in for the order, which has not come. */
  originalMissing: boolean;
  sites: Record<string, TradeParty>;
  lines: FollowedLine[];
  differences: string[];
  /** Lines of its documents that match none of its own, and wait for a person. */
  strays: Stray[];
  steps: StepView[];
  /** What the desk can send about it now. */
  offers: LetterKind[];
  /** What people did here. */
  events: { id: string; at: Date; action: string; actorName: string; summary: string; fileId: number | null }[];
}

/** What staff have done and can do, of which a partner is told nothing. */
async function loadDeskWork(
  db: Database,
  order: LoadedOrder,
): Promise<Pick<OrderView, "offers" | "strays" | "events">> {
  const { id } = order.summary;
  const waiting = await db.tradeLink.findMany({ where: { orderId: id, waiting: true }, select: { id: true } });
  const events = await db.event.findMany({
    where: { subject: `trade-order:${id}` },
    select: { id: true, at: true, action: true, actorName: true, summary: true, fileId: true },
    orderBy: { id: "desc" },
    take: 200,
  });
  return {
    offers: offersFor(order),
    strays: order.strays.filter(({ linkId }) => waiting.some((link) => link.id === linkId)),
    events: events.reverse().map((event) => ({ ...event, id: String(event.id) })),
  };
}

export async function getOrder(ctx: Context, input: z.input<typeof byId>): Promise<OrderView> {
  const own = await confine(ctx, "orders.read");
  const { id } = parseInput(byId, input);
  const order = await loadOrder(ctx.db, id, ctx.clock.now(), own);
  const { summary, header, placed, sites, lines, differences, steps } = order;
  return {
    ...summary,
    ...{ header, lines, differences, originalMissing: placed.data.purpose !== "new", sites: Object.fromEntries(sites) },
    ...(own ? { offers: [], strays: [], events: [] } : await loadDeskWork(ctx.db, order)),
    steps: steps.map(({ filed: { documentId, fileId, receivedAt, data }, changes, setAside }) => {
      const { lines: _, ...document } = data;
      const packages = data.kind === "delivery" ? data.lines.flatMap((line) => line.packages ?? []) : [];
      const pallets = new Set(packages.map((packed) => packed.id)).size;
      return { documentId, fileId, segment: data.source?.first, at: receivedAt, document, pallets, changes, setAside };
    }),
  };
}

export interface DocumentView extends Pair {
  id: number;
  fileId: number;
  document: OrderDocument;
  orders: { id: number; number: string }[];
}

/** An order, acknowledgement, delivery or invoice as it was sent. */
export async function getDocument(ctx: Context, input: z.input<typeof byId>): Promise<DocumentView> {
  const own = await confine(ctx, "orders.read");
  const { id } = parseInput(byId, input);
  const row = await ctx.db.tradeDocument.findFirst({
    where: {
      id,
      kind: { in: ["order", "order-response", "delivery", "invoice"] },
      OR: own && [{ buyer: { in: own.codes } }, { supplier: { in: own.codes } }],
    },
    include: {
      links: {
        where: own && { order: ownOrders(own) },
        select: { order: { select: { id: true, number: true } } },
        take: 50,
      },
    },
  });
  if (!row) throw new Refusal("not_found", `There is no document with the id ${id}.`);
  const { fileId, buyer, supplier, test } = row;
  const orders = row.links.flatMap(({ order }) => order ?? []);
  return { id, fileId, buyer, supplier, test, document: row.data as unknown as OrderDocument, orders };
}
