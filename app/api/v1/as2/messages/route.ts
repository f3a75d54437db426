import { api } from "@/app/_server/api";
import { listAs2Messages } from "@/lib/mail/as2/read-messages";

export const GET = api("mail.read", (ctx, { query }) => listAs2Messages(ctx, query));
