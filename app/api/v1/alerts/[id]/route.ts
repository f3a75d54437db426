import { api } from "@/app/_server/api";
import { getAlert } from "@/lib/oversight/alerts/read-alerts";

export const GET = api<{ id: string }>("alerts.read", (ctx, { params }) => getAlert(ctx, params));
