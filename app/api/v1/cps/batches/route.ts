import { api, created, readJson } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { sendOrders } from "@/lib/cps/desk/send-orders";

export const POST = api(
  "cps.work",
  once(async (ctx, { request }) => created(await sendOrders(ctx, await readJson(request)))),
);
