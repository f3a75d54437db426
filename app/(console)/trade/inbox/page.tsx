import { CircleCheck } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { TaskList } from "@/components/overview/task";
import { TradeTasks } from "@/components/trade/tasks";
import { Card, Empty } from "@/components/ui/layout";
import { readTradeAttention } from "@/lib/trade/attention";
import { TASKS_SHOWN, TradeHeader } from "../frame";

export default page("trade.read", async (ctx, { query }) => {
  const test = query.traffic === "test";
  const attention = await readTradeAttention(ctx, TASKS_SHOWN, test);
  return (
    <>
      <TradeHeader
        ctx={ctx}
        current="Inbox"
        summary={`The ${test ? "test " : ""}documents and orders that need a person.`}
      />
      <Card>
        {attention.count > 0 ? (
          <TaskList>
            <TradeTasks attention={attention} />
          </TaskList>
        ) : (
          <Empty icon={CircleCheck} title="Nothing needs you">
            Every document has found its order, no file is missing, and no order is mismatched.
          </Empty>
        )}
        {attention.more && (
          <p className="border-t px-4 py-2 text-soft">
            These are the newest {TASKS_SHOWN} of each kind. Older ones show as you deal with them.
          </p>
        )}
      </Card>
    </>
  );
});
