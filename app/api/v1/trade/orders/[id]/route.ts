import { api } from "@/app/_server/api";
import { getOrder } from "@/lib/trade/orders/get-order";

export const GET = api<{ id: string }>("orders.read", (ctx, { params }) => getOrder(ctx, params));
