import { api } from "@/app/_server/api";
import { listMailboxes } from "@/lib/mail/queues/list-mailboxes";

export const GET = api("mailboxes.read", (ctx, { query }) => listMailboxes(ctx, query));
