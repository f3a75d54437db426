import { api } from "@/app/_server/api";
import { listOrders } from "@/lib/trade/orders/list-orders";

export const GET = api("trade.read", (ctx, { query }) => listOrders(ctx, query));
