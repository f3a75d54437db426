import { api, readJson } from "@/app/_server/api";
import { setListenerMode } from "@/lib/listeners/operator/listeners";
import type { ListenerName, Mode } from "@/lib/listeners/names";

export const PUT = api<{ listener: string }>("connections.manage", async (ctx, { params, request }) =>
  setListenerMode(ctx, { ...(await readJson<{ mode: Mode }>(request)), listener: params.listener as ListenerName }),
);
