import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { downloadFile } from "@/lib/mail/files/download";

export const GET = api<{ id: string }>("mailboxes.read", async (ctx, { params }) =>
  downloadResponse(await downloadFile(ctx, params)),
);
