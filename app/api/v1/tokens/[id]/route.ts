import { api } from "@/app/_server/api";
import { revokeToken } from "@/lib/platform/access/tokens";

export const DELETE = api<{ id: string }>("settings.manage", (ctx, { params }) => revokeToken(ctx, params));
