import { api } from "@/app/_server/api";
import { getDelivery } from "@/lib/oversight/deliveries/delivery-log";

export const GET = api<{ id: string }>("alerts.read", (ctx, { params }) => getDelivery(ctx, params));
