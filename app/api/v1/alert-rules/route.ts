import { api, readJson } from "@/app/_server/api";
import { changeAlertRules, getAlertRules } from "@/lib/oversight/alerts/rule-settings";

export const GET = api("settings.read", getAlertRules);

export const PATCH = api("settings.manage", async (ctx, { request }) => changeAlertRules(ctx, await readJson(request)));
