import { api, created, readJson } from "@/app/_server/api";
import { listPartners } from "@/lib/partners/read-partners";
import { addPartner } from "@/lib/partners/save-partner";

export const GET = api("partners.read", (ctx, { query }) => listPartners(ctx, query));

export const POST = api("partners.manage", async (ctx, { request }) =>
  created(await addPartner(ctx, await readJson(request))),
);
