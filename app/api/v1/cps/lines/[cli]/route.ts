import { api } from "@/app/_server/api";
import { getPhoneLine } from "@/lib/cps/phone-lines";

export const GET = api<{ cli: string }>("cps.read", (ctx, { params }) => getPhoneLine(ctx, params.cli));
