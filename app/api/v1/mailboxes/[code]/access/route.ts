import { api, readJson } from "@/app/_server/api";
import { changeAccess, getAccess } from "@/lib/listeners/guard/mailbox-access";

export const GET = api<{ code: string }>("connections.read", (ctx, { params }) =>
  getAccess(ctx, { mailbox: params.code }),
);

export const PUT = api<{ code: string }>("connections.manage", async (ctx, { params, request }) =>
  changeAccess(ctx, { ...(await readJson<object>(request)), mailbox: params.code }),
);
