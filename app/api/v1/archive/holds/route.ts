import { api, created, readJson } from "@/app/_server/api";
import { listLegalHolds, placeLegalHold } from "@/lib/oversight/evidence/legal-holds";

export const GET = api("settings.read", (ctx, { query }) => listLegalHolds(ctx, query));

export const POST = api("archive.manage", async (ctx, { request }) =>
  created(await placeLegalHold(ctx, await readJson(request))),
);
