import type { ReactNode } from "react";
import { isOpen, type Stage, STAGES } from "@/lib/cps/desk/lifecycle";
import { AVAILABILITY_TARGET, type AvailabilityWeek } from "@/lib/oversight/reports/availability";
import { formatDay } from "@/lib/platform/time";
import { counted, formatCount } from "@/lib/platform/words";
import { Badge } from "../ui/badge";
import { Card } from "../ui/layout";
import { withQuery } from "../ui/links";
import { Bar, BarList } from "./bar";

/** The bars start here, or a week that missed the target would look like one that met it. */
const FLOOR = 90;

const shareOf = (percent: number): number => Math.max(0, percent - FLOOR) / (100 - FLOOR);

export const minutesInWords = (minutes: number): string => counted(Math.ceil(minutes), "minute");

export function TargetBadge({ met }: { met: boolean }): ReactNode {
  return <Badge tone={met ? "good" : "bad"}>{`${met ? "Met" : "Below"} ${AVAILABILITY_TARGET}%`}</Badge>;
}

/** Ended orders soon dwarf open ones, so each kind has a scale of its own. */
export function StageChart({ stages }: { stages: Record<Stage, number> }): ReactNode {
  const list = (open: boolean): ReactNode => {
    const names = (Object.keys(STAGES) as Stage[]).filter((stage) => isOpen(stage) === open);
    const most = Math.max(1, ...names.map((stage) => stages[stage]));
    const rows = names.map((stage) => ({
      label: STAGES[stage],
      bar: (
        <Bar
          href={withQuery("/cps", { stage })}
          meaning={`CPS orders: ${STAGES[stage]}`}
          share={stages[stage] / most}
          colour={stage === "rejected" || stage === "timed_out" ? "flagged" : "clean"}
        >
          {formatCount(stages[stage])}
        </Bar>
      ),
    }));
    return <BarList rows={rows} />;
  };
  return (
    <Card title="CPS orders by stage" padded>
      <div className="grid gap-3 divide-y *:first:pb-3 [&_dt]:w-22">
        {list(true)}
        {list(false)}
      </div>
    </Card>
  );
}

export function AvailabilityChart({ weeks }: { weeks: AvailabilityWeek[] }): ReactNode {
  const rows = weeks.map(({ week, percent, met, downMinutes }) => ({
    label: `Week of ${formatDay(week).slice(0, -5)}`,
    bar: (
      <div className="grid items-center gap-x-3 sm:grid-cols-[minmax(0,1fr)_5rem]">
        <Bar
          href={`/overview/availability#${week}`}
          meaning={`available in the week of ${formatDay(week)}, down for ${minutesInWords(downMinutes)}`}
          share={shareOf(percent)}
          mark={shareOf(AVAILABILITY_TARGET)}
          colour={met ? "clean" : "held"}
        >
          {percent}%
        </Bar>
        <span className="text-right">{!met && <TargetBadge met={met} />}</span>
      </div>
    ),
  }));
  return (
    <Card title="CPS availability" padded>
      {rows.length > 0 && <BarList rows={rows} />}
      <p className="text-xs text-soft">
        {rows.length > 0
          ? `Of each week's working hours. The bars run from ${FLOOR}%, and the line is the ${AVAILABILITY_TARGET}% that the specification asks for.`
          : `It is measured against ${AVAILABILITY_TARGET}% in CPS working hours, and none has passed yet.`}
      </p>
    </Card>
  );
}
