import { api } from "@/app/_server/api";
import { dismissGap, listGaps } from "@/lib/mail/routing/gaps";

export const GET = api("mail.read", (ctx, { query }) => listGaps(ctx, query));

export const DELETE = api("mail.work", (ctx, { query: { streamId = "", first, last } }) =>
  dismissGap(ctx, { streamId, first: Number(first || NaN), last: Number(last || NaN) }),
);
