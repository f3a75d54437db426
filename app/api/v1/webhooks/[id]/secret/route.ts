import { api } from "@/app/_server/api";
import { replaceSecret } from "@/lib/oversight/webhooks/webhooks";

export const POST = api<{ id: string }>("settings.manage", (ctx, { params }) => replaceSecret(ctx, params));
