import { api } from "@/app/_server/api";
import { verifyChain } from "@/lib/platform/audit/verify-chain";

export const GET = api("audit.read", (ctx, { query }) => verifyChain(ctx, query));
