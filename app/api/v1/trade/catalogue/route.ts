import { api } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { readTable } from "@/app/_server/tables";
import { publishPrices } from "@/lib/trade/catalogue/publish-prices";
import { searchCatalogue } from "@/lib/trade/catalogue/search-catalogue";
import { sentResponse, tableIn } from "../answers";

export const GET = api("trade.read", (ctx, { query }) => searchCatalogue(ctx, query));

export const POST = api(
  "trade.work",
  once(
    async (ctx, { request, query }) => sentResponse(await publishPrices(ctx, await tableIn(request, query))),
    readTable,
  ),
);
