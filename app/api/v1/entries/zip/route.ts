import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { downloadEntries } from "@/lib/mail/queues/download-entries";

export const GET = api("mailboxes.read", async (ctx, { query }) =>
  downloadResponse(await downloadEntries(ctx, { numbers: query.numbers?.split(",") ?? [] }), "application/zip"),
);
