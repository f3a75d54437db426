import { api, created, readJson } from "@/app/_server/api";
import { listSavedSearches, saveSearch } from "@/lib/oversight/search/saved-searches";

export const GET = api("search.use", listSavedSearches);

export const POST = api("search.use", async (ctx, { request }) =>
  created(await saveSearch(ctx, await readJson(request))),
);
