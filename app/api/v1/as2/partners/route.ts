import { api } from "@/app/_server/api";
import { getAs2Setup } from "@/lib/partners/as2/read-setup";

export const GET = api("partners.read", async (ctx) => ({ items: (await getAs2Setup(ctx)).partners, next: null }));
