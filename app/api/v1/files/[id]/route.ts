import { api } from "@/app/_server/api";
import { getFile } from "@/lib/mail/files/get-file";

export const GET = api<{ id: string }>("mail.read", (ctx, { params }) => getFile(ctx, params));
