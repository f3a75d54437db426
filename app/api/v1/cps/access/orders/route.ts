import { api } from "@/app/_server/api";
import { listGatewayOrders } from "@/lib/cps/gateway/lists";

export const GET = api("cps.read", (ctx, { query }) => listGatewayOrders(ctx, { gateway: "", ...query }));
