import { api, created, readJson } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { listOrders } from "@/lib/cps/desk/list-orders";
import { raiseOrder } from "@/lib/cps/desk/raise-order";
import { tidyOrders } from "@/lib/cps/desk/tidy-orders";

export const GET = api("cps.read", (ctx, { query }) => listOrders(ctx, query));

export const POST = api(
  "cps.work",
  once(async (ctx, { request }) => created(await raiseOrder(ctx, await readJson(request)))),
);

export const PATCH = api("cps.work", async (ctx, { request }) => tidyOrders(ctx, await readJson(request)));
