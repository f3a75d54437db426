import { api, onePage } from "@/app/_server/api";
import { listAvailability } from "@/lib/oversight/reports/availability";

export const GET = api("cps.read", async (ctx, { query }) => onePage(await listAvailability(ctx, query)));
