import { api } from "@/app/_server/api";
import { findForPalette } from "@/lib/oversight/find";

export const GET = api("search.use", (ctx, { query }) => findForPalette(ctx, query.q ?? ""));
