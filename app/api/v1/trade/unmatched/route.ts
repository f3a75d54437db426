import { api } from "@/app/_server/api";
import { listUnmatched } from "@/lib/trade/attention";

export const GET = api("trade.read", (ctx, { query }) => listUnmatched(ctx, query));
