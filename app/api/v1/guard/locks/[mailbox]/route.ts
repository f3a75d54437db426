import { api } from "@/app/_server/api";
import { unlockMailbox } from "@/lib/listeners/guard/lockouts";

export const DELETE = api<{ mailbox: string }>("connections.manage", (ctx, { params }) => unlockMailbox(ctx, params));
