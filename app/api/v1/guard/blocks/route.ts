import { api } from "@/app/_server/api";
import { listBlocked } from "@/lib/listeners/guard/offenders";

export const GET = api("connections.read", async (ctx) => ({ items: await listBlocked(ctx), next: null }));
