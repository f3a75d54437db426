import { api } from "@/app/_server/api";
import { readAttention } from "@/lib/cps/attention";

export const GET = api("cps.read", async (ctx) => {
  const { codes, ...inbox } = await readAttention(ctx, 100);
  return inbox;
});
