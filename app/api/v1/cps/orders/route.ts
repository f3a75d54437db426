import { api, created, readJson } from "@/app/_server/api";
import { listOrders } from "@/lib/cps/desk/list-orders";
import { raiseOrder } from "@/lib/cps/desk/raise-order";

export const GET = api("cps.read", (ctx, { query }) => listOrders(ctx, query));

export const POST = api("cps.work", async (ctx, { request }) =>
  created(await raiseOrder(ctx, await readJson(request))),
);
