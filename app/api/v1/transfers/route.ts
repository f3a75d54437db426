import { api } from "@/app/_server/api";
import { listTransfers } from "@/lib/links/transfers/read-transfers";

export const GET = api("transfers.read", (ctx, { query }) => listTransfers(ctx, query));
