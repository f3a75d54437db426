import { api } from "@/app/_server/api";
import { getConnectionSheet } from "@/lib/listeners/operator/connection-sheet";

export const GET = api<{ id: string }>("connections.read", (ctx, { params }) => getConnectionSheet(ctx, params));
