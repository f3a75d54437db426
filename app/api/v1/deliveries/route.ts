import { api } from "@/app/_server/api";
import { listDeliveries } from "@/lib/oversight/deliveries/delivery-log";

export const GET = api("alerts.read", (ctx, { query }) => listDeliveries(ctx, query));
