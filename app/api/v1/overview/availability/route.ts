import { api } from "@/app/_server/api";
import { listAvailability } from "@/lib/oversight/reports/availability";

export const GET = api("cps.read", async (ctx, { query }) => ({
  items: await listAvailability(ctx, query),
  next: null,
}));
