import { z } from "zod";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { counted } from "@/lib/platform/words";
import { STAGES } from "../desk/lifecycle";
import { endOrderInput } from "../schemas";
import { atSite, audit, found } from "../site";
import { carryOut } from "./carry-out";
import { Exchange } from "./exchange";
import { cancelOther, confirmOrder, rejectOrder } from "./order-steps";
import { type GatewayOrder, isPendingOrder } from "./rows";

type Deed = (exchange: Exchange, order: GatewayOrder) => string | Promise<string>;

/** `deed` returns what it did. The other orders under the same letter are opened too. */
async function actOn(ctx: Context, id: number, action: string, deed: Deed): Promise<{ summary: string }> {
  const { gateway, desk, cli, letterReference } = found(
    await ctx.db.cpsGatewayOrder.findUnique({ where: { id } }),
    "order",
  );
  return atSite(ctx, gateway, "accessOperator", async (site) => {
    const where = { gateway, desk, letterReference, stage: "accepted" } as const;
    const sharing = action === "letter" ? await site.db.cpsGatewayOrder.findMany({ where, select: { cli: true } }) : [];
    const exchange = await Exchange.open(site, { clis: [cli, ...sharing.map((order) => order.cli)] });
    const summary = await deed(
      exchange,
      exchange.orders.find((order) => order.id === id)!,
    );
    await exchange.save();
    await audit(site, `gateway-${action}`, `cps-line:${cli}`, summary);
    return { summary };
  });
}

function check(order: GatewayOrder, allowed: boolean): void {
  if (allowed) return;
  throw new Refusal(
    "conflict",
    `That cannot be done to ${order.orderNumber}, which is ${STAGES[order.stage].toLowerCase()}.`,
  );
}

/** Ends a pending order with a Cancel Other or a rejection. */
export async function endGatewayOrder(
  ctx: Context,
  input: z.input<typeof endOrderInput>,
): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const { id, how, reason } = parseInput(endOrderInput, input);
  return actOn(ctx, id, how, (exchange, order) => {
    check(order, isPendingOrder(order));
    if (how === "reject") rejectOrder(exchange, order, [reason]);
    else cancelOther(exchange, order, reason);
    return `${how === "reject" ? "Rejected" : "Raised a Cancel Other of"} ${order.orderNumber} with code ${reason}`;
  });
}

const DEEDS = {
  /** One letter can cover many lines, and orders that quote it later. */
  async letter(exchange, order) {
    check(order, order.stage === "accepted");
    const { gateway, desk } = order;
    const reference = order.letterReference!;
    await exchange.site.db.cpsLetter.createMany({ data: { gateway, desk, reference }, skipDuplicates: true });
    const covered = exchange.orders.filter(
      (each) => each.stage === "accepted" && each.desk === desk && each.letterReference === reference,
    );
    for (const each of covered) confirmOrder(exchange, each);
    return `Matched letter ${reference}, which confirms ${counted(covered.length, "order")}`;
  },
  switch(exchange, order) {
    check(order, order.stage === "confirmed" && order.alarm !== null);
    carryOut(exchange, order, { overrule: true });
    return `Switched ${order.orderNumber} despite its alarm`;
  },
  close(exchange, order) {
    check(order, !isPendingOrder(order) && order.alarm !== null);
    exchange.editOrder(order, { alarm: null });
    return `Closed the dispute over ${order.orderNumber}`;
  },
} satisfies Record<string, Deed>;

export const orderAction = byId.extend({ action: z.enum(Object.keys(DEEDS) as (keyof typeof DEEDS)[]) });

export async function actOnGatewayOrder(
  ctx: Context,
  input: z.input<typeof orderAction>,
): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const { id, action } = parseInput(orderAction, input);
  return actOn(ctx, id, action, DEEDS[action]);
}
