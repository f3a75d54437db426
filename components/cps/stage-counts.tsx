import clsx from "clsx";
import type { ReactNode } from "react";
import { type Stage, STAGES } from "@/lib/cps/desk/lifecycle";
import { formatCount } from "@/lib/platform/words";
import { Link } from "../ui/link";
import { withQuery } from "../ui/links";

interface Count {
  label: string;
  value: string;
  note?: string;
  href: string;
  current: boolean;
  faint: boolean;
}

/** A row of figures, each of which filters the list below it. */
export function Counts({ label, counts }: { label: string; counts: Count[] }): ReactNode {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-1.5">
      {counts.map(({ label: words, value, note, href, current, faint }) => (
        <Link
          key={words}
          href={href}
          aria-current={current ? "true" : undefined}
          className={clsx(
            "grid min-w-fit flex-1 basis-24 content-start rounded-lg border px-2.5 py-2 sm:basis-18",
            current ? "border-accent bg-accent-wash" : "bg-surface hover:bg-raised",
          )}
        >
          <span className="text-xs whitespace-nowrap text-soft">{words}</span>{" "}
          <span className={clsx("text-lg tabular-nums", faint ? "text-soft" : "font-semibold")}>{value}</span>{" "}
          {note && <span className="text-xs text-soft">{note}</span>}
        </Link>
      ))}
    </nav>
  );
}

export function StageCounts({
  counts,
  query,
}: {
  counts: Record<Stage, number>;
  query: Record<string, string | undefined>;
}): ReactNode {
  const stages = (Object.keys(STAGES) as Stage[]).map((stage) => ({
    label: STAGES[stage],
    value: formatCount(counts[stage]),
    href: withQuery("/cps", { desk: query.desk, stage: query.stage === stage ? "" : stage }),
    current: query.stage === stage,
    faint: counts[stage] === 0,
  }));
  return <Counts label="Orders by stage" counts={stages} />;
}
