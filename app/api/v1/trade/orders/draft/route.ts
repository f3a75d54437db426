import { api } from "@/app/_server/api";
import { draftOrder } from "@/lib/trade/answer/drafts";

export const GET = api("trade.work", (ctx, { query }) => draftOrder(ctx, query as never));
