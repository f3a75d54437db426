import { api } from "@/app/_server/api";
import { listGaps } from "@/lib/mail/routing/gaps";

export const GET = api("mail.read", (ctx, { query }) => listGaps(ctx, query));
