import { api } from "@/app/_server/api";
import { acceptDifferences } from "@/lib/trade/remedies";

export const POST = api<{ id: string }>("trade.work", (ctx, { params }) => acceptDifferences(ctx, params));
