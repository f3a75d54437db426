import { ArrowDownUp, Inbox, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import type { EntryView } from "@/lib/mail/queues/entry-view";
import { ENTRY_STATES } from "@/lib/mail/queues/states";
import type { Page } from "@/lib/platform/paging";
import { type Filter, FilterBar } from "../ui/filter-bar";
import { Card, Empty } from "../ui/layout";
import { Link } from "../ui/link";
import { withQuery } from "../ui/links";
import { Pager } from "../ui/pager";
import { EntryTable } from "./entry-table";

interface QueueViewProps {
  path: string;
  query: Record<string, string | undefined>;
  /** Every mailbox, if left out. */
  mailbox?: string;
  page: Page<EntryView>;
}

function filtersFor(queue: "pending" | "done", withDestination: boolean): Filter[] {
  const states = Object.entries(ENTRY_STATES).filter(([, state]) => state.queue === queue);
  return [
    { name: "source", label: "Source" },
    ...(withDestination ? [{ name: "destination", label: "Destination" }] : []),
    { name: "name", label: "Name" },
    { name: "reference", label: "Reference" },
    { name: "state", label: "Status", choices: states.map(([value, { words }]) => ({ value, label: words })) },
    { name: "from", label: "From", kind: "date" },
    { name: "to", label: "To", kind: "date" },
  ];
}

const EMPTY = {
  pending: {
    title: "Nothing is waiting",
    words: "Files appear here as they arrive, and stay until they are picked up.",
  },
  done: {
    title: "Nothing is done yet",
    words: "Sends, pickups, failed attempts and cancelled entries are logged here.",
  },
};

/** A pending queue or a done log, of one mailbox or of all. */
export function QueueView({ path, query, mailbox, page }: QueueViewProps): ReactNode {
  const queue = query.queue === "done" ? "done" : "pending";
  const filters = filtersFor(queue, !mailbox || queue === "done");
  const order = query.order ?? (queue === "done" ? "newest" : "oldest");
  const reversed = withQuery(path, { ...query, after: null, order: order === "newest" ? "oldest" : "newest" });
  return (
    <>
      <FilterBar
        filters={filters}
        hint="Names match whole, in any letter case. * stands for any characters."
        exportUrl={withQuery("/api/v1/entries/csv", { ...query, mailbox })}
      />
      <Card>
        {page.items.length > 0 ? (
          <EntryTable
            key={queue}
            label={queue === "done" ? "Done log" : "Pending queue"}
            entries={page.items}
            view={queue === "done" ? "done" : mailbox ? "queue" : "queues"}
          />
        ) : filters.some(({ name }) => query[name]) ? (
          <Empty icon={SearchX} title="No entry matches">
            A filter matches the whole value. Use * for any characters, as in ORD* or *0042.
          </Empty>
        ) : (
          <Empty icon={Inbox} title={EMPTY[queue].title}>
            {EMPTY[queue].words}
          </Empty>
        )}
        <Pager path={path} query={query} next={page.next} />
      </Card>
      {page.items.length > 1 && (
        <p className="flex flex-wrap justify-between gap-2 text-xs text-soft">
          <Link href={reversed} className="flex items-center gap-1 hover:text-ink">
            <ArrowDownUp className="size-3" /> {order === "newest" ? "Newest" : "Oldest"} first
          </Link>
          <span className="max-md:hidden">
            J and K move, X selects, Enter opens. In a filter, * stands for any characters.
          </span>
        </p>
      )}
    </>
  );
}
