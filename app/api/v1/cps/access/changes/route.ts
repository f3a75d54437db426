import { api, created, readJson } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { raiseLineChange } from "@/lib/cps/gateway/line-changes";
import { listLineChanges } from "@/lib/cps/gateway/lists";

export const GET = api("cps.read", (ctx, { query }) => listLineChanges(ctx, { gateway: "", ...query }));

export const POST = api(
  "cps.work",
  once(async (ctx, { request }) => created(await raiseLineChange(ctx, await readJson(request)))),
);
