import { api, bodyOf } from "@/app/_server/api";
import { sendOnce } from "@/app/_server/idempotency";
import { Refusal } from "@/lib/platform/errors";

export const POST = api<{ code: string }>("mailboxes.use", async (ctx, { request, params, query }) => {
  if (/^multipart\/form-data/i.test(request.headers.get("content-type") ?? "")) {
    throw new Refusal("invalid", "Send the file itself as the body, not a form. With curl, use --data-binary @FILE.");
  }
  const { to, name, reference, filename, feedback } = query;
  const length = request.headers.get("content-length");
  return sendOnce(ctx, request, {
    ...{ to, name, reference, filename, feedback },
    mailbox: params.code,
    channel: ctx.actor.kind === "token" ? "api" : query.pasted ? "paste" : "browser",
    bytes: bodyOf(request),
    size: length === null ? undefined : Number(length),
  });
});
