import { api } from "@/app/_server/api";
import { listPartnerTraffic } from "@/lib/oversight/reports/traffic";

export const GET = api("mail.read", (ctx, { query }) => listPartnerTraffic(ctx, query));
