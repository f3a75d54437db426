import { api, created, readJson } from "@/app/_server/api";
import { listLinks } from "@/lib/links/read-links";
import { addLink } from "@/lib/links/save-link";

export const GET = api("transfers.read", (ctx, { query }) => listLinks(ctx, query));

export const POST = api("links.manage", async (ctx, { request }) =>
  created(await addLink(ctx, await readJson(request))),
);
