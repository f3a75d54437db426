import { api, created, readJson } from "@/app/_server/api";
import { generateCertificate } from "@/lib/partners/as2/change-certificates";

export const POST = api("partners.manage", async (ctx, { request }) =>
  created(await generateCertificate(ctx, await readJson(request))),
);
