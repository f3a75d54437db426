import { api } from "@/app/_server/api";
import { checkFileAgain } from "@/lib/mail/checks/check-file";

export const POST = api<{ id: string }>("mail.work", (ctx, { params }) => checkFileAgain(ctx, params));
