import { api } from "@/app/_server/api";
import { getOrder } from "@/lib/cps/desk/get-order";

export const GET = api<{ id: string }>("cps.read", (ctx, { params }) => getOrder(ctx, params.id));
