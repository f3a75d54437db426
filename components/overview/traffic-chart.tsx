"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Bar, BarChart, CartesianGrid, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import type { TrafficDay } from "@/lib/oversight/reports/traffic";
import { formatDay } from "@/lib/platform/time";
import { formatCount } from "@/lib/platform/words";
import { Card } from "../ui/layout";
import { filesOf, SERIES, TrafficTable } from "./traffic-table";

const AXIS = { tickLine: false, axisLine: false, tick: { fill: "var(--color-soft)", fontSize: 11 } };
const TOOLTIP = { background: "var(--color-surface)", border: "1px solid var(--color-edge)", borderRadius: 6 };

export function TrafficChart({ days }: { days: TrafficDay[] }): ReactNode {
  const router = useRouter();
  const [listed, setListed] = useState(false);
  const legend = SERIES.map(({ key, name, colour }) => (
    <li key={key} className="flex items-center gap-1.5">
      <span className="size-2 rounded-xs" style={{ background: colour }} />
      {name} <b className="font-medium text-ink">{formatCount(days.reduce((sum, day) => sum + day[key], 0))}</b>
    </li>
  ));
  return (
    <Card
      title={`Files received, last ${days.length} days`}
      aside={<ul className="flex flex-wrap gap-x-4 text-xs text-soft">{legend}</ul>}
    >
      <div className="h-48 py-3 pr-4 **:cursor-pointer">
        <ResponsiveContainer initialDimension={{ width: 600, height: 168 }}>
          <BarChart
            data={days}
            aria-label="Files received each day"
            onClick={({ activeLabel: day }) => day && router.push(filesOf(String(day)))}
          >
            <CartesianGrid vertical={false} stroke="var(--color-line)" />
            <XAxis
              dataKey="day"
              minTickGap={24}
              tickFormatter={(day: string) => formatDay(day).slice(0, -5)}
              {...AXIS}
            />
            <YAxis allowDecimals={false} width={44} {...AXIS} />
            <Tooltip
              cursor={{ fill: "var(--color-raised)" }}
              contentStyle={TOOLTIP}
              itemStyle={{ color: "var(--color-ink)", padding: 0 }}
              labelFormatter={(day) => formatDay(String(day))}
            />
            {SERIES.map(({ key, name, colour }) => (
              <Bar key={key} dataKey={key} name={name} fill={colour} stackId="files" isAnimationActive={false} />
            ))}
          </BarChart>
        </ResponsiveContainer>
      </div>
      <details className="border-t" onToggle={(event) => setListed(event.currentTarget.open)}>
        <summary className="cursor-pointer px-4 py-2 text-xs text-soft -outline-offset-2 hover:text-ink">
          Show as a table
        </summary>
        {listed && <TrafficTable days={days} />}
      </details>
    </Card>
  );
}
