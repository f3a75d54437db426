import { api } from "@/app/_server/api";
import { forgetSearch } from "@/lib/oversight/search/saved-searches";

export const DELETE = api<{ id: string }>("search.use", (ctx, { params }) => forgetSearch(ctx, params));
