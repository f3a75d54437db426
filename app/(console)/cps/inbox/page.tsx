import { CircleCheck } from "lucide-react";
import { acceptCancelOthersAction } from "@/app/_actions/cps";
import { page } from "@/app/_server/guarded-page";
import { Act } from "@/components/cps/act";
import { CpsTasks } from "@/components/cps/tasks";
import { TaskList } from "@/components/overview/task";
import { Card, Empty } from "@/components/ui/layout";
import { readAttention } from "@/lib/cps/attention";
import { cpsHeader, INBOX_SIZE } from "../frame";

export default page("cps.read", async (ctx) => {
  const attention = await readAttention(ctx, INBOX_SIZE);
  const ids = attention.cancelOthers.map(({ id }) => id);
  const ask = {
    title: `Accept ${ids.length} Cancel Others?`,
    description: "The answers go out at once, and cannot be changed.",
  };
  const acceptAll = ids.length > 1 && (
    <Act action={acceptCancelOthersAction} input={{ ids }} ask={ask}>{`Accept ${ids.length} Cancel Others`}</Act>
  );
  return (
    <>
      {await cpsHeader(ctx, "Inbox", acceptAll)}
      <Card>
        {attention.count > 0 ? (
          <TaskList>
            <CpsTasks attention={attention} />
          </TaskList>
        ) : (
          <Empty icon={CircleCheck} title="Nothing in CPS needs you">
            Cancel Others, customers with a new number, files in trouble and overdue orders show here.
          </Empty>
        )}
        {attention.more && (
          <p className="border-t px-4 py-2 text-soft">These are the oldest. More show as you deal with them.</p>
        )}
      </Card>
    </>
  );
});
