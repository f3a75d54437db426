import { api, onePage } from "@/app/_server/api";
import { listExpiringCertificates } from "@/lib/partners/as2/expiring";

export const GET = api("partners.read", async (ctx) => onePage(await listExpiringCertificates(ctx)));
