import { api } from "@/app/_server/api";
import { viewDocument } from "@/lib/mail/files/view-file";

export const GET = api<{ id: string }>("mail.read", (ctx, { params, query }) =>
  viewDocument(ctx, { ...query, ...params }),
);
