import { api } from "@/app/_server/api";
import { getDocument } from "@/lib/trade/orders/get-order";

export const GET = api<{ id: string }>("orders.read", (ctx, { params }) => getDocument(ctx, params));
