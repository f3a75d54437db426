import { api } from "@/app/_server/api";
import { scheduleCertificate } from "@/lib/partners/as2/change-certificates";

export const POST = api<{ id: string }>("partners.manage", (ctx, { params, query }) =>
  scheduleCertificate(ctx, { ...query, ...params }),
);
