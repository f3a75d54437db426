import type { z } from "zod";
import { readOrderRequest } from "@/lib/formats/cps";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput, refuseField } from "@/lib/platform/errors";
import { orderInput, typedOrder } from "../schemas";
import { atSite, audit, peerOf, viewSite } from "../site";
import { formatPhone, kindLabel } from "../words";
import { checkOrders, type Remark } from "./check-orders";
import { placeOrders } from "./place-orders";
import { sendDrafts } from "./send-orders";

export interface RaisedOrder {
  id: number;
  orderNumber: string;
  warnings: string[];
}

/** What a form should say about an order before it is sent. */
export async function previewOrder(ctx: Context, input: z.input<typeof typedOrder>): Promise<Remark[]> {
  authorise(ctx, "cps.work");
  const values = parseInput(typedOrder, input);
  const { order, remarks } = readOrderRequest(values);
  if (!order) return remarks.filter(({ severity }) => severity === "warning");
  const site = await viewSite(ctx, values.desk, "cpsOperator");
  return [...remarks, ...(await checkOrders(site, peerOf(site, values.gateway), [order])).flat()];
}

/** Enters one order, change or cancel. A warning does not stop it: the access operator has the last word. */
export async function raiseOrder(ctx: Context, input: z.input<typeof orderInput>): Promise<RaisedOrder> {
  authorise(ctx, "cps.work");
  const values = parseInput(orderInput, input);
  const reading = readOrderRequest(values);
  const request = reading.order!;
  return atSite(ctx, values.desk, "cpsOperator", async (site) => {
    const gateway = peerOf(site, values.gateway);
    const remarks = [...reading.remarks, ...(await checkOrders(site, gateway, [request])).flat()];
    const fault = remarks.find(({ severity }) => severity === "error");
    if (fault) throw refuseField("conflict", fault.field, fault.message);

    const { id, orderNumber } = (await placeOrders(site, gateway, [request], "Entered the order"))[0]!;
    const summary = `Entered ${orderNumber}: ${kindLabel(request.kind)} for ${formatPhone(request.cli)}`;
    await audit(site, "order-entered", `cps-order:${id}`, summary);
    if (values.send) await sendDrafts(site, { ids: [id] });
    return { id, orderNumber, warnings: remarks.map(({ message }) => message) };
  });
}
