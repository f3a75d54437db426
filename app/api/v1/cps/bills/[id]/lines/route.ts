import { api } from "@/app/_server/api";
import { listBillLines } from "@/lib/cps/billing/bills";

export const GET = api<{ id: string }>("cps.read", (ctx, { params, query }) =>
  listBillLines(ctx, { ...query, ...params }),
);
