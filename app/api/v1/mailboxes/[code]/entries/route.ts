import { api } from "@/app/_server/api";
import { deleteAllEntries } from "@/lib/mail/queues/act-on-entries";
import { listEntries } from "@/lib/mail/queues/list-entries";
import { Refusal } from "@/lib/platform/errors";

export const GET = api<{ code: string }>("mailboxes.read", (ctx, { params, query }) =>
  listEntries(ctx, { ...query, mailbox: params.code }),
);

export const DELETE = api<{ code: string }>("mail.work", (ctx, { params, query }) => {
  // A caller who adds a filter expects it to spare the rest of the queue.
  const stray = Object.keys(query).find((name) => name !== "upTo");
  if (stray) throw new Refusal("invalid", `This deletes the whole queue and takes no filter, such as "${stray}".`);
  return deleteAllEntries(ctx, { mailbox: params.code, upTo: query.upTo });
});
