import { api } from "@/app/_server/api";
import { actOnEntry } from "@/lib/mail/queues/act-on-entries";
import { getEntry } from "@/lib/mail/queues/list-entries";

export const GET = api<{ number: string }>("mailboxes.read", (ctx, { params }) => getEntry(ctx, params));

export const DELETE = api<{ number: string }>("mail.work", (ctx, { params }) => actOnEntry(ctx, "delete", params));
