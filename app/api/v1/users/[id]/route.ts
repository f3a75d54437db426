import { api, bodyWith } from "@/app/_server/api";
import { changeUser } from "@/lib/platform/access/users";

export const PATCH = api<{ id: string }>("settings.manage", async (ctx, { params, request }) =>
  changeUser(ctx, await bodyWith(request, params)),
);
