import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { downloadAs2Evidence, type EvidencePart } from "@/lib/mail/as2/read-messages";

export const GET = api<{ id: string; part: string }>("mail.read", async (ctx, { params }) =>
  downloadResponse(await downloadAs2Evidence(ctx, { id: params.id, part: params.part as EvidencePart })),
);
