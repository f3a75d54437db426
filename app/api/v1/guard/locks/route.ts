import { api } from "@/app/_server/api";
import { listLockouts } from "@/lib/listeners/guard/lockouts";

export const GET = api("connections.read", async (ctx) => ({ items: await listLockouts(ctx), next: null }));
