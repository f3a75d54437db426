import { CircleCheck } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { CpsTasks } from "@/components/cps/tasks";
import { HoldList } from "@/components/holds/hold-list";
import { FirstRun } from "@/components/overview/first-run";
import { OverdueList } from "@/components/overview/overdue-list";
import { TaskList } from "@/components/overview/task";
import { TrafficChart } from "@/components/overview/traffic-chart";
import { UnfitList } from "@/components/overview/unfit-list";
import { GapList } from "@/components/queues/gap-list";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Progress } from "@/components/ui/progress";
import { readAttention } from "@/lib/cps/attention";
import { readDemoProgress } from "@/lib/demo/progress";
import { readOverview } from "@/lib/oversight/overview";
import { can } from "@/lib/platform/access/roles";
import { counted } from "@/lib/platform/words";

const CAUSES_SHOWN = 8;
const CPS_TASKS_SHOWN = 2;

export default page("mail.read", async (ctx) => {
  const [overview, demo, cps] = await Promise.all([
    readOverview(ctx),
    readDemoProgress(ctx),
    readAttention(ctx, CPS_TASKS_SHOWN),
  ]);
  const { holds, overdue, unfit, gaps, pending, traffic } = overview;
  if (demo.state === "loading" || !overview.hasPartners) {
    return (
      <>
        <PageHeader title="Overview" />
        {demo.state === "loading" ? (
          <Card title="Loading the demo network" padded>
            <Progress label="Demo" done={demo.done} total={demo.total} />
            <p className="text-soft">Five weeks of files are going through the hub, one at a time.</p>
          </Card>
        ) : (
          <FirstRun />
        )}
      </>
    );
  }

  const { day, clean, flagged, held } = traffic.at(-1)!;
  const summary = (
    <>
      <Link href={`/files?from=${day}`}>{counted(clean + flagged + held, "file")}</Link> received today, and{" "}
      <Link href="/entries">{counted(pending, "entry", "entries")}</Link> pending.
    </>
  );
  return (
    <>
      <PageHeader title="Overview" summary={summary} />
      <Card
        title="Needs a person"
        aside={holds.length > CAUSES_SHOWN && <Link href="/held">More is held: see it all</Link>}
      >
        {holds.length + unfit.length + overdue.length + gaps.items.length + cps.count === 0 ? (
          <Empty icon={CircleCheck} title="Nothing needs you">
            No file is held, no entry has waited over {counted(overview.overdueHours, "hour")}, and no number is
            missing.
          </Empty>
        ) : (
          <TaskList>
            <HoldList holds={holds.slice(0, CAUSES_SHOWN)} byCause />
            <UnfitList queues={unfit} manages={can(ctx.actor, "partners.manage")} />
            <OverdueList queues={overdue} hours={overview.overdueHours} />
            <GapList gaps={gaps.items} />
            <CpsTasks attention={cps} />
          </TaskList>
        )}
        {cps.more && (
          <p className="border-t px-4 py-2">
            <Link href="/cps/inbox">More is in the CPS inbox</Link>
          </p>
        )}
        {gaps.next && <p className="border-t px-4 py-2 text-soft">Older gaps are on the pages of their mailboxes.</p>}
      </Card>
      <TrafficChart days={traffic} />
    </>
  );
});
