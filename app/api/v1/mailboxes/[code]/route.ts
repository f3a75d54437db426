import { api } from "@/app/_server/api";
import { getMailbox } from "@/lib/mail/queues/list-mailboxes";

export const GET = api<{ code: string }>("mailboxes.read", (ctx, { params }) => getMailbox(ctx, params));
