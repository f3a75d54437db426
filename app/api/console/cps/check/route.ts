import { api } from "@/app/_server/api";
import { previewOrder } from "@/lib/cps/desk/raise-order";

export const GET = api("cps.work", (ctx, { query }) => previewOrder(ctx, { desk: "", gateway: "", ...query }));
