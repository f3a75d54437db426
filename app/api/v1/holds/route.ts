import { api } from "@/app/_server/api";
import { listHolds } from "@/lib/mail/holds/list-holds";

export const GET = api("mail.read", (ctx, { query }) => listHolds(ctx, query));
