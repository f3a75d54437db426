import { api, readJson } from "@/app/_server/api";
import { actOnTransfers } from "@/lib/links/transfers/act-on-transfers";

export const POST = api("transfers.work", async (ctx, { request }) => actOnTransfers(ctx, await readJson(request)));
