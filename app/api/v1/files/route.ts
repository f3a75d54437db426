import { api } from "@/app/_server/api";
import { listFiles } from "@/lib/mail/files/list-files";

export const GET = api("mailboxes.read", (ctx, { query }) => listFiles(ctx, query));
