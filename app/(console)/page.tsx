import { page } from "@/app/_server/guarded-page";
import { AvailabilityChart, StageChart } from "@/components/overview/cps-charts";
import { FirstRun } from "@/components/overview/first-run";
import { NeedsAPerson } from "@/components/overview/needs-a-person";
import { PartnerChart, PARTNERS_PATH } from "@/components/overview/partner-chart";
import { readTaskAreas } from "@/components/overview/task-areas";
import { TrafficChart } from "@/components/overview/traffic-chart";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Progress } from "@/components/ui/progress";
import { readDemoProgress } from "@/lib/demo/progress";
import { PENDING_LIMIT, readOverview } from "@/lib/oversight/overview";
import { can } from "@/lib/platform/access/roles";
import { counted } from "@/lib/platform/words";
import { drawPortal } from "./portal";

export default page("mailboxes.read", async (ctx, { query }) => {
  if (!can(ctx.actor, "mail.read")) return drawPortal(ctx);
  const demo = await readDemoProgress(ctx);
  const overview = demo.state === "loading" ? undefined : await readOverview(ctx);
  if (!overview?.hasPartners) {
    return (
      <>
        <PageHeader title="Overview" />
        {overview ? (
          <FirstRun />
        ) : (
          <Card title="Loading the demo network" padded>
            <Progress label="Demo" done={demo.done} total={demo.total} />
            <p className="text-soft">Five weeks of files are going through the hub, one at a time.</p>
          </Card>
        )}
      </>
    );
  }

  const { alerts, pending, traffic, partners, cps } = overview;
  const { day, clean, flagged, held } = traffic.at(-1)!;
  const summary = (
    <>
      <Link href={`/files?from=${day}`}>{counted(clean + flagged + held, "file")}</Link> received today, and{" "}
      {pending === PENDING_LIMIT && "at least "}
      <Link href="/entries">{counted(pending, "entry", "entries")}</Link> pending.
    </>
  );
  return (
    <>
      <PageHeader title="Overview" summary={summary} />
      <NeedsAPerson
        areas={await readTaskAreas(ctx, overview)}
        asked={query.needs}
        aside={alerts.count > 0 && <Link href="/alerts">{counted(alerts.count, "open alert")}</Link>}
      />
      <TrafficChart days={traffic} />
      {partners.items.length > 0 && (
        <Card
          title={`By partner, last ${traffic.length} days`}
          aside={partners.next && <Link href={PARTNERS_PATH}>Every partner</Link>}
        >
          <PartnerChart page={partners} />
        </Card>
      )}
      {cps && (
        <div className="grid grid-cols-1 gap-4 lg:grid-cols-2">
          <StageChart stages={cps.stages} />
          <AvailabilityChart weeks={cps.availability} />
        </div>
      )}
    </>
  );
});
