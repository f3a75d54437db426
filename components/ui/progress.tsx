import type { ReactNode } from "react";

export function Progress({ label, done, total }: { label: string; done: number; total: number }): ReactNode {
  const percent = total > 0 ? Math.round((done / total) * 100) : 0;
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className="h-1.5 overflow-hidden rounded-full bg-raised"
    >
      <div className="h-full bg-solid transition-[width]" style={{ width: `${percent}%` }} />
    </div>
  );
}
