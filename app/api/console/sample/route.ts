import { api, bodyOf } from "@/app/_server/api";
import { readSample } from "@/lib/partners/read-sample";

export const POST = api("partners.manage", (ctx, { request }) => readSample(ctx, bodyOf(request)));
