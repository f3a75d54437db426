import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Page } from "@/lib/platform/paging";
import { type Filter, FilterBar } from "../ui/filter-bar";
import { Card, Empty } from "../ui/layout";
import { Pager } from "../ui/pager";

interface ListCardProps {
  path: string;
  query: Record<string, string | undefined>;
  page: Page<unknown>;
  filters?: Filter[];
  exportUrl?: string;
  /** For when there is nothing and no filter: `text` says what to do next. */
  empty: { icon: LucideIcon; title: string; text: string; action?: ReactNode };
  /** The table. */
  children: ReactNode;
}

export function ListCard({ path, query, page, filters = [], exportUrl, empty, children }: ListCardProps): ReactNode {
  const filtered = filters.some(({ name }) => query[name]);
  return (
    <>
      {filters.length > 0 && <FilterBar filters={filters} exportUrl={exportUrl} />}
      <Card>
        {page.items.length > 0 ? (
          children
        ) : (
          <Empty
            icon={empty.icon}
            title={filtered ? "Nothing matches" : empty.title}
            action={!filtered && empty.action}
          >
            {filtered ? "Clear a filter to see more." : empty.text}
          </Empty>
        )}
        <Pager path={path} query={query} next={page.next} />
      </Card>
    </>
  );
}
