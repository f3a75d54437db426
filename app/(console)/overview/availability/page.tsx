import { Activity } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { minutesInWords, TargetBadge } from "@/components/overview/cps-charts";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/viewer";
import { listAvailability } from "@/lib/oversight/reports/availability";
import { formatDay } from "@/lib/platform/time";

export default page("cps.read", async (ctx, { query }) => {
  const weeks = await listAvailability(ctx, query);
  const summary = (
    <>
      The share of each week’s <Link href="/cps/setup/rules">working hours</Link> in which Postroom was running, and
      other operators could log in.
    </>
  );
  return (
    <>
      <PageHeader title="CPS availability" parent={{ href: "/", label: "Overview" }} summary={summary} />
      {weeks.length === 0 && (
        <Card>
          <Empty icon={Activity} title="Nothing has been measured yet">
            The first week shows once Postroom has run in working hours.
          </Empty>
        </Card>
      )}
      {weeks.map(({ week, percent, met, minutes, downMinutes, outages }) => (
        <div key={week} id={week} className="scroll-mt-4 rounded-lg target:ring-2 target:ring-accent">
          <Card title={`Week of ${formatDay(week)}: ${percent}%`} aside={<TargetBadge met={met} />}>
            <p className="px-4 py-2 text-soft">
              {downMinutes > 0 ? `Down for ${minutesInWords(downMinutes)} of` : "No outage in"}{" "}
              {minutesInWords(minutes)}.
            </p>
            {outages.length > 0 && (
              <Table
                label={`Outages in the week of ${formatDay(week)}`}
                rows={outages}
                keyOf={({ startedAt }) => startedAt.getTime()}
                columns={[
                  { title: "From", cell: ({ startedAt }) => <Time at={startedAt} /> },
                  { title: "To", cell: ({ endedAt }) => <Time at={endedAt} /> },
                  { title: "In working hours", cell: (outage) => minutesInWords(outage.minutes) },
                  { title: "Why", wraps: true, cell: ({ reason }) => reason },
                ]}
              />
            )}
          </Card>
        </div>
      ))}
    </>
  );
});
