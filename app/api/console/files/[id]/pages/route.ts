import { api } from "@/app/_server/api";
import { viewPages } from "@/lib/mail/files/view-print";

export const GET = api<{ id: string }>("mail.read", (ctx, { params, query }) =>
  viewPages(ctx, { ...query, ...params }),
);
