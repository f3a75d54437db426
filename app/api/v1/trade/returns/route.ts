import { api, readJson } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { listReturns } from "@/lib/trade/returns/read-returns";
import { requestReturn } from "@/lib/trade/returns/send-returns";
import { sentResponse } from "../answers";

export const GET = api("trade.read", (ctx, { query }) => listReturns(ctx, query));

export const POST = api(
  "trade.work",
  once(async (ctx, { request }) => sentResponse(await requestReturn(ctx, await readJson(request)))),
);
