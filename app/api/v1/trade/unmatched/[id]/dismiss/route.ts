import { api } from "@/app/_server/api";
import { dismissUnmatched } from "@/lib/trade/remedies";

export const POST = api<{ id: string }>("trade.work", (ctx, { params }) => dismissUnmatched(ctx, params));
