import { CircleCheck } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { TaskList } from "@/components/overview/task";
import { GapList } from "@/components/queues/gap-list";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { listGaps } from "@/lib/mail/routing/gaps";

export default page("mail.read", async (ctx, { query }) => {
  const { items, next } = await listGaps(ctx, query);
  return (
    <>
      <PageHeader title="Gaps in control numbers" parent={{ href: "/", label: "Overview" }} />
      <Card>
        {items.length > 0 ? (
          <TaskList>
            <GapList gaps={items} />
          </TaskList>
        ) : (
          <Empty icon={CircleCheck} title="No number is missing">
            When a sender’s control numbers skip, the gap waits here until the late file comes.
          </Empty>
        )}
        <Pager path="/overview/gaps" query={query} next={next} />
      </Card>
    </>
  );
});
