import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { downloadEntry } from "@/lib/mail/queues/download-entries";

export const GET = api<{ number: string }>("mail.read", async (ctx, { params }) =>
  downloadResponse(await downloadEntry(ctx, params)),
);
