import { api, created, readJson } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { listBills } from "@/lib/cps/billing/bills";
import { issueBill } from "@/lib/cps/billing/issue-bill";

export const GET = api("cps.read", (ctx, { query }) => listBills(ctx, query));

export const POST = api(
  "cps.work",
  once(async (ctx, { request }) => created(await issueBill(ctx, await readJson(request)))),
);
