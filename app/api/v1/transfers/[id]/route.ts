import { api } from "@/app/_server/api";
import { getTransfer } from "@/lib/links/transfers/read-transfers";

export const GET = api<{ id: string }>("transfers.read", (ctx, { params }) => getTransfer(ctx, params));
