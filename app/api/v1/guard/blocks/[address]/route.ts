import { api } from "@/app/_server/api";
import { unblockAddress } from "@/lib/listeners/guard/offenders";

export const DELETE = api<{ address: string }>("connections.manage", (ctx, { params }) => unblockAddress(ctx, params));
