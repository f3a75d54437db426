import { api } from "@/app/_server/api";
import { actOnGatewayOrder, endGatewayOrder } from "@/lib/cps/gateway/act-on-orders";
import { Refusal } from "@/lib/platform/errors";

export const POST = api<{ id: string; verb: string }>("cps.work", (ctx, { params: { id, verb }, query }) => {
  if (verb === "cancel-other" || verb === "reject")
    return endGatewayOrder(ctx, { id, how: verb, reason: query.reason ?? "" });
  if (verb === "letter" || verb === "switch" || verb === "close") return actOnGatewayOrder(ctx, { id, action: verb });
  throw new Refusal("not_found", "An order takes only cancel-other, reject, letter, switch, close.");
});
