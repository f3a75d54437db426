import { api, onePage } from "@/app/_server/api";
import { getAs2Setup } from "@/lib/partners/as2/read-setup";

export const GET = api("partners.read", async (ctx) => onePage((await getAs2Setup(ctx)).partners));
