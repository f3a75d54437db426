import { api, readJson } from "@/app/_server/api";
import { once } from "@/app/_server/idempotency";
import { actOnEntries } from "@/lib/mail/queues/act-on-entries";

export const POST = api(
  "mailboxes.use",
  once(async (ctx, { request }) => actOnEntries(ctx, await readJson(request))),
);
