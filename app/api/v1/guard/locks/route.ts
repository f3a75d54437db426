import { api, onePage } from "@/app/_server/api";
import { listLockouts } from "@/lib/listeners/guard/lockouts";

export const GET = api("connections.read", async (ctx) => onePage(await listLockouts(ctx)));
