import { CircleCheck, SearchX } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { AlertTasks } from "@/components/alerts/alert-tasks";
import { AlertsHeader } from "@/components/alerts/alerts-header";
import { TaskList } from "@/components/overview/task";
import { choicesOf } from "@/components/ui/choices";
import { FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty } from "@/components/ui/layout";
import { withQuery } from "@/components/ui/links";
import { Pager } from "@/components/ui/pager";
import { listAlerts, listAssignees } from "@/lib/oversight/alerts/read-alerts";
import { RULES } from "@/lib/oversight/alerts/rules";
import { hasMailServer } from "@/lib/oversight/email/mail-server";

export default page("alerts.read", async (ctx, { query }) => {
  const [{ items, next }, users, mails] = await Promise.all([
    listAlerts(ctx, query),
    listAssignees(ctx),
    hasMailServer(ctx),
  ]);
  const people = [
    { value: "me", label: "Me" },
    { value: "nobody", label: "Nobody" },
    ...users.map(({ id, name }) => ({ value: String(id), label: name })),
  ];
  const closed = query.state === "closed";
  return (
    <>
      <AlertsHeader current={closed ? "Closed" : "Open"} mails={mails} />
      <FilterBar
        filters={[
          { name: "rule", label: "Rule", choices: choicesOf(RULES) },
          { name: "assignee", label: "Assignee", choices: people },
        ]}
        exportUrl={withQuery("/api/v1/alerts/csv", query)}
      />
      <Card>
        {items.length > 0 ? (
          <TaskList>
            <AlertTasks alerts={items} />
          </TaskList>
        ) : query.rule || query.assignee ? (
          <Empty icon={SearchX} title="No alert matches">
            Clear a filter to see more.
          </Empty>
        ) : (
          <Empty icon={CircleCheck} title={closed ? "No alert has closed yet" : "No alert is open"}>
            One opens when a file is held, a transfer fails, something is overdue or a partner goes quiet.
          </Empty>
        )}
        <Pager path="/alerts" query={query} next={next} />
      </Card>
    </>
  );
});
