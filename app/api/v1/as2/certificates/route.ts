import { api, created, onePage, readJson } from "@/app/_server/api";
import { importCertificate } from "@/lib/partners/as2/change-certificates";
import { getAs2Setup } from "@/lib/partners/as2/read-setup";

/** The hub's own. A partner's are listed with that partner. */
export const GET = api("partners.read", async (ctx) => onePage((await getAs2Setup(ctx)).own));

export const POST = api("partners.manage", async (ctx, { request }) =>
  created(await importCertificate(ctx, await readJson(request))),
);
