import { api, created, onePage, readJson } from "@/app/_server/api";
import { addToken, listTokens } from "@/lib/platform/access/tokens";

export const GET = api("settings.read", async (ctx) => onePage(await listTokens(ctx)));

export const POST = api("settings.manage", async (ctx, { request }) =>
  created(await addToken(ctx, await readJson(request))),
);
