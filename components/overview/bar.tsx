import clsx from "clsx";
import type { ReactNode } from "react";
import { Link } from "../ui/link";

const COLOURS = { clean: "bg-chart-clean", flagged: "bg-chart-flagged", held: "bg-chart-held" };

interface BarProps {
  /** The rows that it stands for. */
  href: string;
  /** What a screen reader says after the figure. */
  meaning: string;
  /** From 0 to 1. */
  share: number;
  colour?: keyof typeof COLOURS;
  /** Where a line is drawn across it, from 0 to 1. */
  mark?: number;
  /** The figure. */
  children: ReactNode;
}

/** One bar of a chart. It is a link with its figure as text, so a keyboard and a screen reader need no other form. */
export function Bar({ href, meaning, share, colour = "clean", mark, children }: BarProps): ReactNode {
  return (
    <Link href={href} title={meaning} className="group flex items-center gap-2">
      <span className="w-18 shrink-0 text-right tabular-nums group-hover:underline">
        {children}
        <span className="sr-only"> {meaning}</span>
      </span>
      <span className="relative h-2 min-w-12 flex-1 rounded-xs bg-raised">
        {share > 0 && (
          <span
            className={clsx("block h-full min-w-0.5 rounded-xs", COLOURS[colour])}
            style={{ width: `${share * 100}%` }}
          />
        )}
        {mark !== undefined && <span className="absolute -inset-y-1 w-px bg-ink" style={{ left: `${mark * 100}%` }} />}
      </span>
    </Link>
  );
}

/** Bars one under another, each with its label. */
export function BarList({ rows }: { rows: { label: string; bar: ReactNode }[] }): ReactNode {
  return (
    <dl className="grid grid-cols-[max-content_minmax(0,1fr)] items-center gap-x-3 gap-y-1.5">
      {rows.map(({ label, bar }) => (
        <div key={label} className="contents">
          <dt className="text-soft">{label}</dt>
          <dd>{bar}</dd>
        </div>
      ))}
    </dl>
  );
}
