import { api } from "@/app/_server/api";
import { dismissGenerations } from "@/lib/trade/remedies";

export const POST = api<{ id: string }>("trade.work", (ctx, { params }) => dismissGenerations(ctx, params));
