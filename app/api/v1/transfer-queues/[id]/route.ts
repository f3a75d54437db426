import { api, readJson } from "@/app/_server/api";
import { editQueue, removeQueue } from "@/lib/links/queues";

export const PUT = api<{ id: string }>("links.manage", async (ctx, { params, request }) =>
  editQueue(ctx, { ...params, queue: await readJson(request) }),
);

export const DELETE = api<{ id: string }>("links.manage", (ctx, { params }) => removeQueue(ctx, params));
