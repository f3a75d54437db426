import { ListOrdered } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { AddQueue, QueueTable } from "@/components/transfers/queue-table";
import { TransfersHeader } from "@/components/transfers/transfers-header";
import { Card, Empty } from "@/components/ui/layout";
import { listQueues } from "@/lib/links/queues";
import { DEFAULT_QUEUE } from "@/lib/links/schemas";

export default page("transfers.read", async (ctx) => {
  const { items } = await listQueues(ctx);
  return (
    <>
      <TransfersHeader current="Queues">
        <AddQueue />
      </TransfersHeader>
      <Card>
        {items.length > 0 ? (
          <QueueTable queues={items} />
        ) : (
          <Empty icon={ListOrdered} title="No queues yet">
            The first link brings a queue named {DEFAULT_QUEUE}. Add others to give some links their own pace or
            priority.
          </Empty>
        )}
      </Card>
    </>
  );
});
