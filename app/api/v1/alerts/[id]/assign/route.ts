import { api, readJson } from "@/app/_server/api";
import { assignAlert } from "@/lib/oversight/alerts/work-alerts";

export const POST = api<{ id: string }>("alerts.work", async (ctx, { params, request }) =>
  assignAlert(ctx, { ...(await readJson<{ userId: number | null }>(request)), ...params }),
);
