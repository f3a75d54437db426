import { api, bodyOf } from "@/app/_server/api";
import { respond } from "@/app/_server/idempotency";
import { sendOverHttp } from "@/lib/mail/own/send-over-http";

/** For the console's own uploads. `lib/cli/direct-send.ts` answers most sends with a token before they get here. */
export const POST = api<{ code: string }>("mailboxes.use", async (ctx, { request, params }) => {
  const { url, headers } = request;
  return respond(await sendOverHttp(ctx, { mailbox: params.code, url: new URL(url), headers, bytes: bodyOf(request) }));
});
