import { api, readJson } from "@/app/_server/api";
import { previewName } from "@/lib/links/preview-name";

export const POST = api("links.manage", async (ctx, { request }) => previewName(ctx, await readJson(request)));
