import { api, created, readJson } from "@/app/_server/api";
import { onboardPartner } from "@/lib/links/onboard-partner";
import { listPartners } from "@/lib/partners/read-partners";

export const GET = api("partners.read", (ctx, { query }) => listPartners(ctx, query));

export const POST = api("partners.manage", async (ctx, { request }) =>
  created(await onboardPartner(ctx, await readJson(request))),
);
