import { api, created, readJson } from "@/app/_server/api";
import { commentOnAlert } from "@/lib/oversight/alerts/work-alerts";

export const POST = api<{ id: string }>("alerts.work", async (ctx, { params, request }) =>
  created(await commentOnAlert(ctx, { ...(await readJson<{ text: string }>(request)), ...params })),
);
