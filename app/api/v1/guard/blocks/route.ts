import { api, onePage } from "@/app/_server/api";
import { listBlocked } from "@/lib/listeners/guard/offenders";

export const GET = api("connections.read", async (ctx) => onePage(await listBlocked(ctx)));
