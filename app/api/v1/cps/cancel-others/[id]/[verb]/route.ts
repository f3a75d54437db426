import { api } from "@/app/_server/api";
import { acceptCancelOthers, rejectCancelOther } from "@/lib/cps/desk/cancel-others";
import { Refusal } from "@/lib/platform/errors";

export const POST = api<{ id: string; verb: string }>("cps.work", (ctx, { params: { id, verb }, query }) => {
  if (verb === "accept") return acceptCancelOthers(ctx, { ids: [id] });
  if (verb === "reject") return rejectCancelOther(ctx, { id, reason: query.reason ?? "" });
  throw new Refusal("not_found", "A Cancel Other takes only accept, reject.");
});
