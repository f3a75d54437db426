import { api } from "@/app/_server/api";
import { disconnect } from "@/lib/listeners/operator/connections";

export const POST = api<{ id: string }>("connections.manage", (ctx, { params }) => disconnect(ctx, params));
