import { api } from "@/app/_server/api";
import { readOrderLines } from "@/lib/trade/answer/read-order-lines";
import { tableIn } from "../answers";

export const POST = api("trade.work", async (ctx, { request, query }) =>
  readOrderLines(ctx, await tableIn(request, query)),
);
