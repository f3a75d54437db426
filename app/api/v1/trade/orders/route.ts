import { api, readJson } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { placeOrder } from "@/lib/trade/answer/place-order";
import { listOrders } from "@/lib/trade/orders/list-orders";
import { sentResponse } from "../answers";

export const GET = api("orders.read", (ctx, { query }) => listOrders(ctx, query));

export const POST = api(
  "trade.work",
  once(async (ctx, { request }) => sentResponse(await placeOrder(ctx, await readJson(request)))),
);
