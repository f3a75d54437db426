import { api } from "@/app/_server/api";
import { dismissAlert } from "@/lib/oversight/alerts/work-alerts";

export const POST = api<{ id: string }>("alerts.work", (ctx, { params }) => dismissAlert(ctx, params));
