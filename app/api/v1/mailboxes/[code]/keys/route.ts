import { api, created, readJson } from "@/app/_server/api";
import { addKey } from "@/lib/listeners/guard/mailbox-access";

export const POST = api<{ code: string }>("connections.manage", async (ctx, { params, request }) =>
  created(await addKey(ctx, { ...(await readJson<{ key: string }>(request)), mailbox: params.code })),
);
