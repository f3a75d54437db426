import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { downloadEntry } from "@/lib/mail/queues/download-entries";
import { AS_SENT } from "@/lib/partners/delivery-form";

export const GET = api<{ number: string }>("mailboxes.read", async (ctx, { params, query }) =>
  downloadResponse(await downloadEntry(ctx, params, query.original === "true" ? AS_SENT : undefined)),
);
