import clsx from "clsx";
import { Check, LoaderCircle, X } from "lucide-react";
import type { ReactNode } from "react";
import { lineText, type LogLine, type Step } from "@/lib/links/step-log";
import { counted, formatCount } from "@/lib/platform/words";

function Mark({ step: { failed, took } }: { step: Step }): ReactNode {
  if (failed) return <X role="img" aria-label="Failed" className="size-3.5 text-bad" />;
  if (took === null) return <LoaderCircle role="img" aria-label="Unfinished" className="size-3.5 text-soft" />;
  return <Check role="img" aria-label="Passed" className="size-3.5 text-good" />;
}

/** Each step with its place on the attempt's time line, and below them the protocol log. */
export function StepList({ steps, lines, open }: { steps: Step[]; lines: LogLine[]; open?: boolean }): ReactNode {
  const span = Math.max(1, ...steps.map(({ at, took }) => at + (took ?? 0)));
  const share = (milliseconds: number): string => `${(100 * milliseconds) / span}%`;
  return (
    <>
      <ol aria-label="Steps" className="grid gap-1.5 empty:hidden">
        {steps.map((step, at) => (
          <li key={at} className="grid grid-cols-[1rem_minmax(0,11rem)_minmax(2rem,1fr)_4.5rem] items-center gap-2">
            <Mark step={step} />
            <span title={step.name} className={clsx("truncate", step.failed && "font-medium text-bad")}>
              {step.name}
            </span>
            <span className="h-1.5 overflow-hidden rounded-full bg-raised">
              <span
                className={clsx("block h-full min-w-1 rounded-full", step.failed ? "bg-bad-solid" : "bg-solid")}
                style={{ marginLeft: `min(${share(step.at)}, 100% - 0.25rem)`, width: share(step.took ?? 0) }}
              />
            </span>
            <span className="text-right text-xs text-soft tabular-nums">
              {step.took !== null && `${formatCount(step.took)} ms`}
            </span>
          </li>
        ))}
      </ol>
      {lines.length > 0 && (
        <details open={open} className="min-w-0">
          <summary className="cursor-pointer text-soft">Log, {counted(lines.length, "line")}</summary>
          <pre tabIndex={0} className="mt-2 max-h-96 overflow-auto rounded bg-page p-2 font-mono text-xs">
            {lines.map(lineText).join("\n")}
          </pre>
        </details>
      )}
    </>
  );
}
