import { api } from "@/app/_server/api";
import { listNotifications } from "@/lib/cps/desk/notifications";

export const GET = api("cps.read", (ctx, { query }) => listNotifications(ctx, query));
