import { api, bodyWith } from "@/app/_server/api";
import { setSuspended } from "@/lib/partners/adjust-partner";
import { getPartner } from "@/lib/partners/read-partners";
import { editPartner } from "@/lib/partners/save-partner";

export const GET = api<{ id: string }>("partners.read", (ctx, { params }) => getPartner(ctx, params));

export const PUT = api<{ id: string }>("partners.manage", async (ctx, { params, request }) =>
  editPartner(ctx, await bodyWith(request, params)),
);

export const PATCH = api<{ id: string }>("partners.manage", async (ctx, { params, request }) =>
  setSuspended(ctx, await bodyWith(request, params)),
);
