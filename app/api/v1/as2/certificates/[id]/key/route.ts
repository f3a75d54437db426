import { api, readJson } from "@/app/_server/api";
import { exportKey } from "@/lib/partners/as2/change-certificates";

export const POST = api<{ id: string }>("partners.manage", async (ctx, { params, request }) =>
  exportKey(ctx, { ...(await readJson<{ password: string }>(request)), ...params }),
);
