import { api } from "@/app/_server/api";
import { getConnection } from "@/lib/listeners/operator/connections";

export const GET = api<{ id: string }>("connections.read", (ctx, { params }) => getConnection(ctx, params));
