import { api } from "@/app/_server/api";
import { declineRenumber } from "@/lib/cps/desk/notifications";

export const POST = api<{ id: string }>("cps.work", (ctx, { params }) => declineRenumber(ctx, params));
