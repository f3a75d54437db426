import type { z } from "zod";
import { describeSpan, type Span } from "@/lib/mail/routing/sequence";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import { gapsIn } from "./follow/generations";
import { orderKey } from "./keys";
import { loadOrder, lockOrder } from "./orders/get-order";
import { nameLine } from "./orders/line-index";
import { digestOf, settleOrders, takeTurns } from "./orders/settle-orders";
import { lineChoice, orderChoice } from "./remedy-schemas";
import { type Kind, KINDS } from "./words";

async function takeWaiting(work: Work, id: number) {
  const find = () => work.db.tradeLink.findUnique({ where: { id }, include: { document: { omit: { data: true } } } });
  const seen = await find();
  if (!seen) throw new Refusal("not_found", `There is no unmatched item ${id}.`);
  await takeTurns(work, [seen.document]);
  const link = (await find())!;
  const { kind, number, fileId } = link.document;
  const name = `${KINDS[kind as Kind].toLowerCase()} ${number}`.trim();
  if (!link.waiting) throw new Refusal("conflict", `The ${name} has been dealt with already.`);
  return { ...link, name: `${name} in file ${fileId}`, fileId };
}

/** Attaches a document that gave a wrong order number, or none, to an order between the same two mailboxes. */
export async function attachToOrder(ctx: Context, input: z.input<typeof orderChoice>): Promise<{ orderId: number }> {
  authorise(ctx, "trade.work");
  const { id, orderNumber } = parseInput(orderChoice, input);
  return transact(ctx, async (work) => {
    const { document, name, fileId, ...link } = await takeWaiting(work, id);
    if (document.kind === "unreadable")
      throw new Refusal("conflict", "It could not be read, so it cannot be attached.");
    const key = orderKey(document, orderNumber);
    // An order with no number can only be named by its id.
    const named = /^#\d{1,9}$/.test(orderNumber)
      ? [{ id: Number(orderNumber.slice(1)), key: { startsWith: orderKey(document, "") } }]
      : [];
    const order = await work.db.tradeOrder.findFirst({ where: { OR: [{ key }, ...named] } });
    if (!order) {
      const message = `No ${document.test ? "test " : ""}order ${orderNumber} has gone from ${document.buyer} to ${document.supplier}.`;
      throw refuseField("invalid", "orderNumber", message);
    }
    await work.db.tradeLink.update({ where: { id }, data: { key: order.key, orderId: order.id, choices: {} } });
    await settleOrders(work, [link.key, order.key]);
    const summary = `Attached ${name} to order ${order.number}`;
    await record(work, { action: "trade-order.attached", subject: `trade-order:${order.id}`, fileId, summary });
    return { orderId: order.id };
  });
}

/** Says which order line an unmatched line of a document is for. */
export async function matchLine(ctx: Context, input: z.input<typeof lineChoice>): Promise<{ orderId: number }> {
  authorise(ctx, "trade.work");
  const { id, place, line } = parseInput(lineChoice, input);
  return transact(ctx, async (work) => {
    const { orderId, key, choices, name, fileId } = await takeWaiting(work, id);
    const order = orderId === null ? undefined : await loadOrder(work.db, orderId, work.now);
    if (!order?.strays.some((stray) => stray.linkId === id && stray.place === place)) {
      throw new Refusal("conflict", "That line is not waiting to be matched.");
    }
    const chosen = order.lines.find((each) => each.id === line);
    if (!chosen) throw refuseField("invalid", "line", "The order has no such line.");
    await work.db.tradeLink.update({ where: { id }, data: { choices: { ...(choices as object), [place]: line } } });
    await settleOrders(work, [key]);
    const summary = `Matched a line of ${name} to ${nameLine(chosen).replace("Line", "line")}`;
    await record(work, { action: "trade-order.matched", subject: `trade-order:${orderId}`, fileId, summary });
    return { orderId: order.summary.id };
  });
}

/** It stops waiting, and still attaches by itself if its order comes. */
export async function dismissUnmatched(ctx: Context, input: z.input<typeof byId>): Promise<{ id: number }> {
  authorise(ctx, "trade.work");
  const { id } = parseInput(byId, input);
  return transact(ctx, async (work) => {
    const { orderId, name, fileId } = await takeWaiting(work, id);
    await work.db.tradeLink.update({ where: { id }, data: { dismissed: true, waiting: false } });
    const subject = orderId ? `trade-order:${orderId}` : `file:${fileId}`;
    await record(work, { action: "trade-order.dismissed", subject, fileId, summary: `Left ${name} unmatched` });
    return { id };
  });
}

/** The order leaves the mismatched list until its differences change. */
export async function acceptDifferences(ctx: Context, input: z.input<typeof byId>): Promise<{ id: number }> {
  authorise(ctx, "trade.work");
  const { id } = parseInput(byId, input);
  return transact(ctx, async (work) => {
    const order = await lockOrder(work, id);
    if (!order.summary.mismatched) throw new Refusal("conflict", "The order has no differences to accept.");
    await work.db.tradeOrder.update({ where: { id }, data: { accepted: digestOf(order), mismatched: false } });
    const summary = `Accepted the differences on order ${order.header.number}`;
    const after = { differences: order.differences.slice(0, 100) };
    await record(work, { action: "trade-order.accepted", subject: `trade-order:${id}`, summary, after });
    return { id };
  });
}

/** Stops waiting for the generations that a series lacks. */
export async function dismissGenerations(ctx: Context, input: z.input<typeof byId>): Promise<{ id: number }> {
  authorise(ctx, "trade.work");
  const { id } = parseInput(byId, input);
  return transact(ctx, async (work) => {
    const series = await work.db.tradeSeries.findUnique({ where: { id } });
    if (!series) throw new Refusal("not_found", `There is no series ${id}.`);
    const runs = series.runs as unknown as Span[];
    const whole = [{ first: runs[0]!.first, last: runs.at(-1)!.last }];
    const where = { id, missing: true, runs: { equals: series.runs! } };
    const { count } = await work.db.tradeSeries.updateMany({ where, data: { runs: whole, missing: false } });
    if (count === 0) throw new Refusal("conflict", "Those generations have come, or have been dealt with already.");
    const spans = gapsIn(runs).map(describeSpan);
    const summary = `Stopped waiting for generation ${spans.join(", ")} from ${series.source} to ${series.destination}`;
    const { fileId } = series;
    await record(work, { action: "file.generation-dismissed", subject: `file:${fileId}`, fileId, summary });
    return { id };
  });
}
