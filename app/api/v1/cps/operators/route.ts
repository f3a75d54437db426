import { api, onePage, readJson } from "@/app/_server/api";
import { listOperators, removeOperator, saveOperator } from "@/lib/cps/operators";

export const GET = api("cps.read", async (ctx) => onePage(await listOperators(ctx)));

export const POST = api("cps.manage", async (ctx, { request }) => saveOperator(ctx, await readJson(request)));

export const DELETE = api("cps.manage", (ctx, { query }) => removeOperator(ctx, { mailbox: "", ...query }));
