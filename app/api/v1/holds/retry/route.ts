import { api, readJson } from "@/app/_server/api";
import { retryHolds } from "@/lib/mail/holds/remedies";

export const POST = api("mail.work", async (ctx, { request }) => retryHolds(ctx, await readJson(request)));
