import { api } from "@/app/_server/api";
import { viewSegments } from "@/lib/mail/files/view-file";

export const GET = api<{ id: string }>("mail.read", (ctx, { params, query }) =>
  viewSegments(ctx, { ...query, ...params }),
);
