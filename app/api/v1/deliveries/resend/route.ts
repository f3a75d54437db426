import { api } from "@/app/_server/api";
import { resendFailed } from "@/lib/oversight/deliveries/delivery-log";

export const POST = api("alerts.work", (ctx, { query }) => resendFailed(ctx, query));
