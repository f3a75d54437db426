import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { retireCertificate } from "@/lib/partners/as2/change-certificates";
import { downloadCertificate } from "@/lib/partners/as2/read-certificates";

export const GET = api<{ id: string }>("partners.read", async (ctx, { params, query }) =>
  downloadResponse(await downloadCertificate(ctx, { ...query, ...params })),
);

export const DELETE = api<{ id: string }>("partners.manage", (ctx, { params }) => retireCertificate(ctx, params));
