import { ArrowLeftRight } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { LinkTaskList } from "@/components/links/link-tasks";
import { TaskList } from "@/components/overview/task";
import { FailureSound } from "@/components/transfers/failure-sound";
import { TransferTable } from "@/components/transfers/transfer-table";
import { TransfersHeader } from "@/components/transfers/transfers-header";
import { Go } from "@/components/ui/act";
import { choicesOf } from "@/components/ui/choices";
import type { Choice } from "@/components/ui/fields";
import { type Filter, FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty } from "@/components/ui/layout";
import { withQuery } from "@/components/ui/links";
import { Pager } from "@/components/ui/pager";
import { lastFailure, listLinkTasks } from "@/lib/links/attention";
import { listLinkNames } from "@/lib/links/read-links";
import { listTransfers } from "@/lib/links/transfers/read-transfers";
import { TRANSFER_STATES } from "@/lib/links/transfers/states";

const byName = (rows: { id: number; name: string }[]): Choice[] =>
  rows.map(({ id, name }) => ({ value: String(id), label: name }));

export default page("transfers.read", async (ctx, { query }) => {
  const [{ items, next }, { links, queues }, tasks, failedAt] = await Promise.all([
    listTransfers(ctx, query),
    listLinkNames(ctx),
    listLinkTasks(ctx),
    lastFailure(ctx),
  ]);
  const filters: Filter[] = [
    { name: "state", label: "State", choices: choicesOf(TRANSFER_STATES) },
    { name: "direction", label: "Direction", choices: choicesOf({ push: "Push", pull: "Pull" }) },
    { name: "link", label: "Link", choices: byName(links) },
    { name: "queue", label: "Queue", choices: byName(queues) },
    { name: "from", label: "From", kind: "date" },
    { name: "to", label: "To", kind: "date" },
  ];
  const filtered = filters.some(({ name }) => query[name]);
  const add = (
    <Go needs="links.manage" href="/transfers/links/new">
      Add a link
    </Go>
  );
  return (
    <>
      <TransfersHeader current="Transfers">
        <FailureSound lastFailure={failedAt} />
      </TransfersHeader>
      {tasks.stopped.length + tasks.failed.length > 0 && (
        <Card title="Needs a person">
          <TaskList>
            <LinkTaskList tasks={tasks} />
          </TaskList>
        </Card>
      )}
      <FilterBar filters={filters} exportUrl={withQuery("/api/v1/transfers/csv", query)} />
      <Card>
        {items.length > 0 ? (
          <TransferTable transfers={items} view="all" />
        ) : (
          <Empty
            icon={ArrowLeftRight}
            title={filtered ? "No transfer matches" : "No transfers yet"}
            action={links.length === 0 && add}
          >
            {filtered ? "Clear a filter to see more." : "They show here as soon as a link has a file to push or pull."}
          </Empty>
        )}
        <Pager path="/transfers" query={query} next={next} />
      </Card>
    </>
  );
});
