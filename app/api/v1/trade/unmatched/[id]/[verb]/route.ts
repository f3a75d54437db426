import { api, bodyWith, named } from "@/app/_server/api";
import { attachToOrder, matchLine } from "@/lib/trade/remedies";

export const POST = api<{ id: string; verb: string }>("trade.work", async (ctx, { request, params }) =>
  named({ attach: attachToOrder, match: matchLine }, params.verb)(ctx, await bodyWith(request, { id: params.id })),
);
