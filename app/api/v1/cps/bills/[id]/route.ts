import { api } from "@/app/_server/api";
import { deleteBill, getBill } from "@/lib/cps/billing/bills";

export const GET = api<{ id: string }>("cps.read", (ctx, { params }) => getBill(ctx, params.id));

export const DELETE = api<{ id: string }>("cps.work", (ctx, { params }) => deleteBill(ctx, params));
