import { api, created, readJson } from "@/app/_server/api";
import { sendOrders } from "@/lib/cps/desk/send-orders";

export const POST = api("cps.work", async (ctx, { request }) =>
  created(await sendOrders(ctx, await readJson(request))),
);
