import { api } from "@/app/_server/api";
import { listEvents } from "@/lib/platform/audit/list-events";

export const GET = api("audit.read", (ctx, { query }) => listEvents(ctx, query));
