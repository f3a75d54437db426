import { api } from "@/app/_server/api";
import { countLists } from "@/lib/trade/orders/list-orders";

export const GET = api("orders.read", (ctx, { query }) => countLists(ctx, query));
