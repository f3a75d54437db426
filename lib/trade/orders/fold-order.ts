import type { Delivery, Invoice, Order, OrderResponse } from "@/lib/formats";
import { compare, showAmount, subtract } from "@/lib/formats/grammar/decimal";
import type { Stage } from "../words";
import { isPositive, least, OrderAnswers } from "./apply-answers";
import { OrderChanges } from "./apply-changes";
import { nameLine } from "./line-index";
import type { Difference, Filed, FollowedLine, FollowedOrder, OrderState, Remark } from "./model";
import { findStanding } from "./standing";

/** Works out what is outstanding on a line, and adds the differences in its quantities. */
function reckon(line: FollowedLine, hasNotices: boolean): void {
  const { quantity, delivered, invoiced, answer, cancelled, unitPrice } = line;
  const over = (a: string, b: string): boolean => compare(a, b) > 0;
  const promised =
    answer?.status === "rejected" ? "0" : answer?.status === "changed" ? (answer.quantity ?? quantity) : quantity;
  const allowed = cancelled?.quantity ?? quantity;
  const due = least(promised, quantity);
  const leftAfter = (moved: string): string => (over(due, moved) && !line.final ? subtract(due, moved) : "0");
  line.undelivered = leftAfter(delivered);
  // In the book trade an invoice often serves as the delivery notice.
  line.outstanding = leftAfter(hasNotices ? delivered : invoiced);

  const refused = !cancelled && promised !== quantity;
  const differences: [Difference["about"], unknown, string][] = [
    ["answer", refused, `${answer?.reason ?? "The supplier's answer"}: ${promised} of ${quantity} will be supplied`],
    ["delivered", over(delivered, allowed), `${delivered} delivered, but ${allowed} ordered`],
    ["delivered", line.final && over(due, delivered), `${delivered} of ${quantity} delivered, and no more will come`],
    [
      "delivered",
      cancelled && line.deliveries.some(({ date }) => date > cancelled.on),
      "Delivered after it was cancelled",
    ],
    ["invoiced", hasNotices && over(invoiced, delivered), `${invoiced} invoiced, but ${delivered} delivered`],
    ["invoiced", !hasNotices && over(invoiced, allowed), `${invoiced} invoiced, but ${allowed} ordered`],
  ];
  for (const [about, applies, text] of differences) if (applies) line.differences.push({ about, text });
  if (answer?.unitPrice && unitPrice && answer.unitPrice !== unitPrice) {
    const text = `Acknowledged at ${showAmount(answer.unitPrice)}, not ${showAmount(unitPrice)}`;
    line.differences.push({ about: "price", text });
  }
}

function stageOf(lines: FollowedLine[], uninvoiced: boolean): Stage {
  const moved = lines.some(({ deliveries, invoices }) => deliveries.length + invoices.length > 0);
  if (moved && lines.some(({ outstanding }) => outstanding !== "0")) return "part-delivered";
  if (moved) return uninvoiced || lines.every(({ invoices }) => invoices.length === 0) ? "delivered" : "invoiced";
  const live = lines.filter(({ cancelled }) => !cancelled);
  if (live.length === 0) return lines.length > 0 ? "cancelled" : "new";
  if (live.every(({ answer }) => answer?.status === "rejected")) return "rejected";
  return live.some(({ answer }) => answer) ? "acknowledged" : "new";
}

/** An amendment stands in for an order that has not come. A returns order is an order only if there is no other. */
function findPlaced(orders: Filed<Order>[]): Filed<Order> | undefined {
  const stating = orders.filter(({ data }) => data.purpose === "new" || data.purpose === "amendment");
  const goods = stating.filter(({ data }) => data.variety !== "return");
  const candidates = goods.length > 0 ? goods : stating;
  return candidates.find(({ data }) => data.purpose === "new") ?? candidates[0];
}

/**
 * What the documents with one order number add up to. It does not depend on the order in which they are given, and a
 * copy of one changes nothing. There is no order until a document has placed or amended it.
 */
export function foldOrder(documents: Filed[]): { order?: FollowedOrder; standing: Filed[] } {
  const { standing, aside } = findStanding(documents);
  const ofKind = <Data extends Filed["data"]>(kind: Data["kind"]): Filed<Data>[] =>
    standing.filter((filed): filed is Filed<Data> => filed.data.kind === kind);
  const orders = ofKind<Order>("order");
  const placed = findPlaced(orders);
  if (!placed) return { standing };

  const { lines: _, ...header } = placed.data;
  const state: OrderState = { header, placed, lines: [], sites: new Map(), strays: [] };
  const said = new Map<Filed, Remark[]>();
  const changes = new OrderChanges(state);
  for (const filed of [placed, ...orders.filter((other) => other !== placed)]) said.set(filed, changes.apply(filed));
  const answers = new OrderAnswers(state);
  const deliveries = ofKind<Delivery>("delivery");
  for (const filed of ofKind<OrderResponse>("order-response")) said.set(filed, answers.respond(filed));
  for (const filed of deliveries) said.set(filed, answers.deliver(filed));
  for (const filed of ofKind<Invoice>("invoice")) said.set(filed, answers.invoice(filed));

  const { lines } = state;
  for (const line of lines) reckon(line, deliveries.length > 0);
  const uninvoiced = lines.some(({ delivered, invoiced }) => compare(delivered, invoiced) > 0 && isPositive(delivered));
  const differences = lines.flatMap((line) => line.differences.map(({ text }) => `${nameLine(line)}: ${text}.`));
  const steps = documents
    .toSorted(
      (a, b) => a.receivedAt.getTime() - b.receivedAt.getTime() || a.fileId - b.fileId || a.position - b.position,
    )
    .map((filed) => ({ filed, changes: said.get(filed) ?? [], setAside: aside.get(filed) }));
  return { order: { ...state, stage: stageOf(lines, uninvoiced), uninvoiced, differences, steps }, standing };
}
