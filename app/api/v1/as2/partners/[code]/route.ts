import { api, readJson } from "@/app/_server/api";
import { changeAs2Settings, getAs2Settings, removeAs2 } from "@/lib/partners/as2/partner-settings";

export const GET = api<{ code: string }>("partners.read", (ctx, { params }) =>
  getAs2Settings(ctx, { mailbox: params.code }),
);

export const PUT = api<{ code: string }>("partners.manage", async (ctx, { params, request }) =>
  changeAs2Settings(ctx, { ...(await readJson<{ id: string }>(request)), mailbox: params.code }),
);

export const DELETE = api<{ code: string }>("partners.manage", (ctx, { params }) =>
  removeAs2(ctx, { mailbox: params.code }),
);
