"use server";

import { action } from "@/app/_server/action";
import { forgetSearch, saveSearch } from "@/lib/oversight/search/saved-searches";

export const saveSearchAction = action("search.use", saveSearch);
export const forgetSearchAction = action("search.use", forgetSearch);
