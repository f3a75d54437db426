import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { downloadPdf } from "@/lib/mail/files/view-print";

export const GET = api<{ id: string }>("mail.read", async (ctx, { params }) =>
  downloadResponse(await downloadPdf(ctx, params), "application/pdf"),
);
