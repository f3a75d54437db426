import { api } from "@/app/_server/api";
import { search } from "@/lib/oversight/search/search";

export const GET = api("search.use", (ctx, { query }) => search(ctx, query));
