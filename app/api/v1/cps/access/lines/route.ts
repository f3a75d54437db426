import { api, readJson } from "@/app/_server/api";
import { listLines } from "@/lib/cps/gateway/lists";
import { saveLine } from "@/lib/cps/gateway/register";

export const GET = api("cps.read", (ctx, { query }) => listLines(ctx, { gateway: "", ...query }));

export const PUT = api("cps.work", async (ctx, { request }) => saveLine(ctx, await readJson(request)));
