import { api, created, onePage, readJson } from "@/app/_server/api";
import { addWebhook, listWebhooks } from "@/lib/oversight/webhooks/webhooks";

export const GET = api("settings.read", async (ctx) => onePage(await listWebhooks(ctx)));

export const POST = api("settings.manage", async (ctx, { request }) =>
  created(await addWebhook(ctx, await readJson(request))),
);
