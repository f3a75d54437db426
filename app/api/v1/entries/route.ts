import { api } from "@/app/_server/api";
import { listEntries } from "@/lib/mail/queues/list-entries";

export const GET = api("mailboxes.read", (ctx, { query }) => listEntries(ctx, query));
