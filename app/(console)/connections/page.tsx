import { Cable } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { ConnectionTable } from "@/components/listeners/connection-table";
import { ConnectionsHeader } from "@/components/listeners/connections-header";
import { BlockTasks, LockoutTasks } from "@/components/listeners/guard-tasks";
import { ListenerTable } from "@/components/listeners/listener-table";
import { TaskList } from "@/components/overview/task";
import { Card, Empty } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { listLockouts } from "@/lib/listeners/guard/lockouts";
import { listBlocked } from "@/lib/listeners/guard/offenders";
import { listConnections } from "@/lib/listeners/operator/connections";
import { listListeners } from "@/lib/listeners/operator/listeners";

export default page("connections.read", async (ctx, { query }) => {
  const [listeners, open, lockouts, blocked] = await Promise.all([
    listListeners(ctx),
    listConnections(ctx, { ...query, state: "open" }),
    listLockouts(ctx),
    listBlocked(ctx),
  ]);
  return (
    <>
      <ConnectionsHeader current="Now" />
      {lockouts.length + blocked.length > 0 && (
        <Card title="Locked and blocked">
          <div className="max-h-96 overflow-y-auto">
            <TaskList>
              <LockoutTasks lockouts={lockouts} />
              <BlockTasks blocked={blocked} />
            </TaskList>
          </div>
        </Card>
      )}
      <Card title="Listeners">
        <ListenerTable listeners={listeners} />
      </Card>
      <Card title="On now">
        {open.items.length > 0 ? (
          <ConnectionTable label="Open connections" connections={open.items} />
        ) : (
          <Empty icon={Cable} title="Nobody is connected">
            Each partner’s page has a connection sheet to send them, with commands that are ready to run.
          </Empty>
        )}
        <Pager path="/connections" query={query} next={open.next} />
      </Card>
    </>
  );
});
