import { Search, SearchX } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { CatchingUp } from "@/components/search/catching-up";
import { Results } from "@/components/search/results";
import { SavedSearches, SaveSearch } from "@/components/search/saved-searches";
import { type Filter, FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { withQuery } from "@/components/ui/links";
import { Pager } from "@/components/ui/pager";
import { listSearchChoices } from "@/lib/oversight/search/choices";
import { listSavedSearches } from "@/lib/oversight/search/saved-searches";
import { search } from "@/lib/oversight/search/search";
import { SHORTEST_PART, toWord } from "@/lib/oversight/search/words";
import { can } from "@/lib/platform/access/roles";

function whyNothing(q: string | undefined): string {
  if (!q) return "Clear a filter to see more.";
  return toWord(q).length < SHORTEST_PART
    ? `Type at least ${SHORTEST_PART} letters or digits to find part of an identifier.`
    : "Try a shorter part of it, or clear a filter. Look for one identifier at a time.";
}

export default page("search.use", async (ctx, { query }) => {
  const [choices, saved] = await Promise.all([listSearchChoices(ctx), listSavedSearches(ctx)]);
  const seesAll = can(ctx.actor, "partners.read");
  const all: (Filter | false)[] = [
    { name: "q", label: "Any number, name or reference, or part of one", kind: "main" },
    { name: "kind", label: "Kind", choices: choices.kinds },
    seesAll && { name: "partner", label: "Partner", choices: choices.partners },
    { name: "status", label: "Status", choices: choices.statuses },
    seesAll && { name: "person", label: "Person" },
    { name: "from", label: "From", kind: "date" },
    { name: "to", label: "To", kind: "date" },
  ];
  const filters = all.filter((filter) => filter !== false);
  const filter = Object.fromEntries(filters.map(({ name }) => [name, query[name]?.trim()]));
  const found = Object.values(filter).some(Boolean) ? await search(ctx, { ...filter, after: query.after }) : undefined;
  return (
    <>
      <PageHeader
        title="Search"
        badges={found?.indexing && <CatchingUp />}
        summary="Whole identifiers first, then parts of one, each newest first. Events come last."
      >
        {found && <SaveSearch filter={filter} />}
      </PageHeader>
      <FilterBar filters={filters} exportUrl={found && withQuery("/api/v1/search/csv", filter)} />
      <SavedSearches searches={saved.items} />
      <Card>
        {!found ? (
          <Empty icon={Search} title="Find anything by an identifier">
            An order, invoice or delivery number, a product code, a pallet, {seesAll && "a phone number, "}a control
            reference, an entry number, a file’s name or its hash. Spaces, punctuation and letter case do not matter.
          </Empty>
        ) : found.items.length > 0 ? (
          <Results results={found.items} explained={!!filter.q} />
        ) : (
          <Empty icon={SearchX} title="Nothing matches">
            {whyNothing(filter.q)}
          </Empty>
        )}
        <Pager path="/search" query={query} next={found?.next ?? null} />
      </Card>
    </>
  );
});
