import { api, readJson } from "@/app/_server/api";
import { listOperators, saveOperator } from "@/lib/cps/operators";

export const GET = api("cps.read", async (ctx) => ({ items: await listOperators(ctx), next: null }));

export const POST = api("cps.manage", async (ctx, { request }) => saveOperator(ctx, await readJson(request)));
