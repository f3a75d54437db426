import { api } from "@/app/_server/api";
import { removeKey } from "@/lib/listeners/guard/mailbox-access";

export const DELETE = api<{ code: string; id: string }>("connections.manage", (ctx, { params }) =>
  removeKey(ctx, { mailbox: params.code, id: params.id }),
);
