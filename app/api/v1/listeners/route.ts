import { api, onePage } from "@/app/_server/api";
import { listListeners } from "@/lib/listeners/operator/listeners";

export const GET = api("connections.read", async (ctx) => onePage(await listListeners(ctx)));
