import { api } from "@/app/_server/api";
import { listConnections } from "@/lib/listeners/operator/connections";

export const GET = api("connections.read", (ctx, { query }) => listConnections(ctx, query));
