import { api } from "@/app/_server/api";
import { listAssignees } from "@/lib/oversight/alerts/read-alerts";

export const GET = api("alerts.read", async (ctx) => ({ items: await listAssignees(ctx), next: null }));
