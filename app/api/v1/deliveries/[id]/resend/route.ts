import { api } from "@/app/_server/api";
import { resendDelivery } from "@/lib/oversight/deliveries/delivery-log";

export const POST = api<{ id: string }>("alerts.work", (ctx, { params }) => resendDelivery(ctx, params));
