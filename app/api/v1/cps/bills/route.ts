import { api } from "@/app/_server/api";
import { listBills } from "@/lib/cps/billing/bills";

export const GET = api("cps.read", (ctx, { query }) => listBills(ctx, query));
