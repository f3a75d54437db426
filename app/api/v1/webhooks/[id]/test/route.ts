import { api } from "@/app/_server/api";
import { testWebhook } from "@/lib/oversight/webhooks/webhooks";

export const POST = api<{ id: string }>("settings.manage", (ctx, { params }) => testWebhook(ctx, params));
