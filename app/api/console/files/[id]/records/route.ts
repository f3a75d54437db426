import { api } from "@/app/_server/api";
import { viewRecords } from "@/lib/mail/files/view-records";

export const GET = api<{ id: string }>("mail.read", (ctx, { params, query }) =>
  viewRecords(ctx, { ...query, ...params }),
);
