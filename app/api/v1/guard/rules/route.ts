import { api, readJson } from "@/app/_server/api";
import { changeRules, getRules } from "@/lib/listeners/guard/rules";

export const GET = api("connections.read", getRules);

export const PATCH = api("connections.manage", async (ctx, { request }) => changeRules(ctx, await readJson(request)));
