import { api } from "@/app/_server/api";
import { getReturn } from "@/lib/trade/returns/read-returns";

export const GET = api<{ id: string }>("trade.read", (ctx, { params }) => getReturn(ctx, params));
