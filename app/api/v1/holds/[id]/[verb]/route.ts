import { api } from "@/app/_server/api";
import { discardHold, releaseHold, routeByHand } from "@/lib/mail/holds/remedies";
import { Refusal } from "@/lib/platform/errors";

export const POST = api<{ id: string; verb: string }>("mail.work", async (ctx, { params: { id, verb }, query }) => {
  if (verb === "release") return releaseHold(ctx, { id });
  if (verb === "route") return routeByHand(ctx, { id, to: query.to ?? "" });
  if (verb !== "discard") throw new Refusal("not_found", "A hold takes only release, route, discard.");
  await discardHold(ctx, { id });
  return { entries: [], held: [] };
});
