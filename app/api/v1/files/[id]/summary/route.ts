import { api } from "@/app/_server/api";
import { getFileShare } from "@/lib/mail/own/get-share";

export const GET = api<{ id: string }>("mailboxes.read", (ctx, { params }) => getFileShare(ctx, params));
