import { api } from "@/app/_server/api";
import { listCpsFiles } from "@/lib/cps/files/list-files";

export const GET = api("cps.read", (ctx, { query }) => listCpsFiles(ctx, query));
