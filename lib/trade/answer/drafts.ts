import { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { id, line as text, optional } from "@/lib/platform/fields";
import { type LoadedOrder, loadOrder } from "../orders/get-order";
import type { OrderSummary } from "../orders/list-orders";
import type { FollowedLine } from "../orders/model";
import { keysOf, type LetterKind, LETTERS } from "../words";
import { acknowledgedIn } from "./acknowledge-order";
import { draftDelivery } from "./draft-delivery";
import { draftInvoice } from "./draft-invoice";
import { type Filled, money, rowsOf } from "./draft-parts";
import { requireOffered } from "./offers";
import { findEnd } from "./route";
import {
  type acknowledgement,
  type amendment,
  between,
  type chosenLines,
  type delivery,
  type invoice,
  type newOrder,
} from "./schemas";

interface Forms {
  acknowledgement: z.input<typeof acknowledgement>;
  delivery: z.input<typeof delivery>;
  invoice: z.input<typeof invoice>;
  amendment: z.input<typeof amendment>;
  cancellation: z.input<typeof chosenLines>;
  chaser: z.input<typeof chosenLines>;
}

/** A form filled in from its order. `values` can be sent as it is, and `rows` has the order line of each of its lines. */
export interface Draft<Kind extends LetterKind = LetterKind> {
  kind: Kind;
  order: Omit<OrderSummary, "lines">;
  values: Forms[Kind];
  rows: (FollowedLine & { orderNumber: string })[];
  /** The buyer wants B&Q's kind of delivery notice, with every line on pallets. */
  asn?: boolean;
  /** The other orders that could go on the same load, or the deliveries that are not invoiced. */
  choices?: { value: string; label: string }[];
}

export const draftRequest = z.object({
  id,
  kind: z.enum(keysOf(LETTERS), `Choose one of ${keysOf(LETTERS).join(", ")}.`),
  /** For a delivery: the ids of the other orders on the load, with commas between. */
  with: optional(
    text(400)
      .regex(/^\d{1,9}(,\d{1,9})*$/, "Give the orders' ids, with commas between.")
      .transform((ids) => ids.split(",").map(Number)),
  ),
  /** For an invoice: the one delivery that it is for. */
  delivery: optional(text(35)),
});

export type DraftRequest = z.output<typeof draftRequest>;

function draftOthers(order: LoadedOrder, { id: orderId, kind }: DraftRequest): Filled {
  const rows = rowsOf(order, (line) =>
    kind === "chaser" || kind === "cancellation" ? line.outstanding !== "0" : !line.cancelled,
  );
  if (kind === "acknowledgement") {
    const lines = rows.map((row) => ({ line: row.id, reply: "accepted" as const }));
    return { rows, values: { id: orderId, format: acknowledgedIn(order.placed.format), lines } };
  }
  if (kind !== "amendment") return { rows, values: { id: orderId, lines: rows.map((row) => row.id) } };
  const { earliest = "", latest = "" } = order.header;
  const lines = rows.map((row) => ({ line: row.id, quantity: row.quantity, unitPrice: money(row.unitPrice) }));
  return { rows, values: { id: orderId, seen: order.steps.length, earliest, latest, lines, added: [] } };
}

export async function draftLetter(ctx: Context, input: z.input<typeof draftRequest>): Promise<Draft> {
  authorise(ctx, "trade.work");
  const request = parseInput(draftRequest, input);
  const [{ db }, { kind }, now] = [ctx, request, ctx.clock.now()];
  const order = await loadOrder(db, request.id, now);
  requireOffered(order, kind);
  const { lines: _, ...summary } = order.summary;
  const filled =
    kind === "delivery"
      ? await draftDelivery(db, order, request, now)
      : kind === "invoice"
        ? await draftInvoice(db, order, request)
        : draftOthers(order, request);
  return { ...filled, kind, order: summary };
}

/** A new order's form, filled in from the last order between the two. */
export async function draftOrder(ctx: Context, input: z.input<typeof between>): Promise<z.input<typeof newOrder>> {
  authorise(ctx, "trade.work");
  const { buyer, supplier } = parseInput(between, input);
  for (const code of [buyer, supplier]) await findEnd(ctx.db, code, false);
  const row = await ctx.db.tradeOrder.findFirst({
    where: { buyer: { code: buyer }, supplier: { code: supplier }, test: false },
    select: { id: true },
    orderBy: { id: "desc" },
  });
  const last = row ? await loadOrder(ctx.db, row.id, ctx.clock.now()) : undefined;
  const { origin, deliverTo, currency = "GBP" } = last?.header ?? {};
  return {
    ...{ buyer, supplier, test: false, returns: false, currency, lines: [] },
    ...{ format: last?.placed.format ?? "tradacoms", profile: origin?.profile ?? "" },
    ...{ vendorCode: last?.header.supplier.code ?? "", account: last?.header.buyer.code ?? "" },
    ...{ location: deliverTo?.code ?? deliverTo?.gln ?? "", locationName: deliverTo?.name ?? "" },
    ...{ address: deliverTo?.address?.join("\n") ?? "", postcode: deliverTo?.postcode ?? "" },
  };
}
