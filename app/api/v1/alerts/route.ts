import { api } from "@/app/_server/api";
import { listAlerts } from "@/lib/oversight/alerts/read-alerts";

export const GET = api("alerts.read", (ctx, { query }) => listAlerts(ctx, query));
