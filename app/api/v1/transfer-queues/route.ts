import { api, created, readJson } from "@/app/_server/api";
import { addQueue, listQueues } from "@/lib/links/queues";

export const GET = api("transfers.read", listQueues);

export const POST = api("links.manage", async (ctx, { request }) =>
  created(await addQueue(ctx, await readJson(request))),
);
