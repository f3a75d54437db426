import { api, readJson } from "@/app/_server/api";
import { changeWebhook, deleteWebhook } from "@/lib/oversight/webhooks/webhooks";

export const PATCH = api<{ id: string }>("settings.manage", async (ctx, { params, request }) =>
  changeWebhook(ctx, { ...(await readJson<object>(request)), ...params }),
);

export const DELETE = api<{ id: string }>("settings.manage", (ctx, { params }) => deleteWebhook(ctx, params));
