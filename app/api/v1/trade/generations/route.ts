import { api } from "@/app/_server/api";
import { listMissedGenerations } from "@/lib/trade/attention";

export const GET = api("trade.read", (ctx, { query }) => listMissedGenerations(ctx, query));
