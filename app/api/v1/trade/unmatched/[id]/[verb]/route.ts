import { api } from "@/app/_server/api";
import { attachToOrder, matchLine } from "@/lib/trade/remedies";
import { bodyWith, named } from "../../../answers";

export const POST = api<{ id: string; verb: string }>("trade.work", async (ctx, { request, params }) =>
  named({ attach: attachToOrder, match: matchLine }, params.verb)(ctx, await bodyWith(request, params.id)),
);
