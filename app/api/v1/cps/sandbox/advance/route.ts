import { api, readJson } from "@/app/_server/api";
import { advanceSandbox } from "@/lib/cps/sandbox";

export const POST = api("cps.work", async (ctx, { request }) => advanceSandbox(ctx, await readJson(request)));
