import type { ReactNode } from "react";
import type { TrafficDay } from "@/lib/oversight/reports/traffic";
import { formatDay } from "@/lib/platform/time";
import { formatCount } from "@/lib/platform/words";
import { Link } from "../ui/link";
import { withQuery } from "../ui/links";
import { Table } from "../ui/table";

export const SERIES = [
  { key: "clean", name: "Clean", colour: "var(--color-chart-clean)" },
  { key: "flagged", name: "Delivered with errors", colour: "var(--color-chart-flagged)" },
  { key: "held", name: "Held on arrival", colour: "var(--color-chart-held)" },
] as const;

export const filesOf = (day: string): string => withQuery("/files", { from: day, to: day });

/** The traffic chart for a keyboard or a screen reader, newest day first. */
export function TrafficTable({ days }: { days: TrafficDay[] }): ReactNode {
  return (
    <Table
      label="Files received each day"
      rows={days.toReversed()}
      keyOf={({ day }) => day}
      columns={[
        { title: "Day", cell: ({ day }) => <Link href={filesOf(day)}>{formatDay(day)}</Link> },
        ...SERIES.map(({ key, name }) => ({
          title: name,
          right: true,
          cell: (day: TrafficDay) => formatCount(day[key]),
        })),
      ]}
    />
  );
}
