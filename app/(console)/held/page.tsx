import { CircleCheck } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { HoldList } from "@/components/holds/hold-list";
import { RetryOffer } from "@/components/holds/retry";
import { TaskList } from "@/components/overview/task";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { listHoldCauses, listHolds } from "@/lib/mail/holds/list-holds";

export default page("mail.read", async (ctx, { query }) => {
  const [{ items, next }, causes] = await Promise.all([listHolds(ctx, query), listHoldCauses(ctx)]);
  const narrowed = query.cause ? "for one cause" : query.fileId && "of one file";
  const summary = (
    <>
      Stored but not delivered, oldest first.{" "}
      {narrowed && (
        <>
          These are the holds {narrowed}: <Link href="/held">see all</Link>.
        </>
      )}
    </>
  );
  return (
    <>
      <PageHeader title="Held" summary={summary} />
      <RetryOffer causes={causes} />
      <Card>
        {items.length > 0 ? (
          <TaskList>
            <HoldList holds={items} />
          </TaskList>
        ) : (
          <Empty icon={CircleCheck} title={narrowed ? "None of these is held any more" : "Nothing is held"}>
            A file that cannot be delivered waits here with its reason and a remedy.
          </Empty>
        )}
        <Pager path="/held" query={query} next={next} />
      </Card>
    </>
  );
});
