import { api } from "@/app/_server/api";
import { getPartner } from "@/lib/partners/read-partners";

export const GET = api<{ id: string }>("partners.read", (ctx, { params }) => getPartner(ctx, params));
