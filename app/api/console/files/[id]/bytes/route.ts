import { api } from "@/app/_server/api";
import { viewBytes } from "@/lib/mail/files/view-file";

export const GET = api<{ id: string }>("mail.read", (ctx, { params, query }) =>
  viewBytes(ctx, { ...query, ...params }),
);
