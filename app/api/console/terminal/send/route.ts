import { api, bodyOf } from "@/app/_server/api";
import { uploadAtConsole } from "@/lib/listeners/terminal/console";

export const POST = api("mail.work", (ctx, { request, query: { mailbox = "", line = "", filename } }) => {
  const size = Number(request.headers.get("content-length")) || undefined;
  return uploadAtConsole(ctx, { mailbox, line }, { bytes: bodyOf(request), filename, size });
});
