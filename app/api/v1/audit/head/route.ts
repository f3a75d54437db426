import { api } from "@/app/_server/api";
import { getChainHead } from "@/lib/platform/audit/head";

export const GET = api("audit.read", getChainHead);
