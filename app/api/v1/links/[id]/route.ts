import { api, readJson } from "@/app/_server/api";
import { getLink } from "@/lib/links/read-links";
import { editLink, removeLink } from "@/lib/links/save-link";
import type { LinkInput } from "@/lib/links/schemas";

export const GET = api<{ id: string }>("transfers.read", (ctx, { params }) => getLink(ctx, params));

export const PUT = api<{ id: string }>("links.manage", async (ctx, { params, request }) =>
  editLink(ctx, { ...(await readJson<{ version: number; link: LinkInput }>(request)), ...params }),
);

export const DELETE = api<{ id: string }>("links.manage", (ctx, { params }) => removeLink(ctx, params));
