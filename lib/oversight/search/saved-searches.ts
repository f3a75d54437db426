import type { z } from "zod";
import { requirePermission } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import type { Context } from "@/lib/platform/context";
import { takeTurn, transactQuietly } from "@/lib/platform/database/transact";
import { parseInput, Refusal, refuseField } from "@/lib/platform/errors";
import type { Page } from "@/lib/platform/paging";
import { newSavedSearch, type SearchFilter } from "./schemas";
import { statusNamed } from "./scope";

const MOST = 50;
const SHOWN = { id: true, name: true, filter: true };

export interface SavedSearch {
  id: number;
  name: string;
  filter: SearchFilter;
}

/** They are a person's or a token's own bookmarks, so an auditor has them too, and they are no part of the audit log. */
function ownerOf(ctx: Context): string {
  requirePermission(ctx, "search.use");
  return `${ctx.actor.kind}:${ctx.actor.id ?? ctx.actor.name}`;
}

export async function listSavedSearches(ctx: Context): Promise<Page<SavedSearch>> {
  const where = { owner: ownerOf(ctx) };
  const items = await ctx.db.savedSearch.findMany({ where, select: SHOWN, orderBy: { name: "asc" } });
  return { items: items as SavedSearch[], next: null };
}

/** It replaces one of the same name. */
export async function saveSearch(ctx: Context, input: z.input<typeof newSavedSearch>): Promise<SavedSearch> {
  const owner = ownerOf(ctx);
  const { name, filter } = parseInput(newSavedSearch, input);
  statusNamed(filter.status);
  return transactQuietly(ctx, async (work) => {
    await takeTurn(work, `searches of ${owner}`);
    if ((await work.db.savedSearch.count({ where: { owner, name: { not: name } } })) >= MOST) {
      throw refuseField("conflict", "name", `You have ${MOST} saved searches, which is the limit. Forget one first.`);
    }
    const saving = { where: { owner_name: { owner, name } }, create: { owner, name, filter }, update: { filter } };
    return (await work.db.savedSearch.upsert({ ...saving, select: SHOWN })) as SavedSearch;
  });
}

export async function forgetSearch(ctx: Context, input: z.input<typeof byId>): Promise<{ id: number }> {
  const owner = ownerOf(ctx);
  const { id } = parseInput(byId, input);
  const { count } = await ctx.db.savedSearch.deleteMany({ where: { id, owner } });
  if (count === 0) throw new Refusal("not_found", `You have no saved search ${id}.`);
  return { id };
}
