import { api } from "@/app/_server/api";
import { actOnLineChange } from "@/lib/cps/gateway/line-changes";

export const POST = api<{ id: string; action: "complete" | "suspend" | "withdraw" }>("cps.work", (ctx, { params }) =>
  actOnLineChange(ctx, params),
);
