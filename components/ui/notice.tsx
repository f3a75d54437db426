import clsx from "clsx";
import type { ReactNode } from "react";
import { type Tone, TONES } from "./tones";

export function Notice({ tone, action, children }: { tone: Tone; action?: ReactNode; children: ReactNode }): ReactNode {
  const { style, icon: Icon } = TONES[tone];
  return (
    <div
      role={tone === "bad" ? "alert" : "status"}
      className={clsx("flex items-center gap-2 rounded-md px-3 py-2 [&_.link]:underline", style)}
    >
      <Icon className="size-4 shrink-0" />
      <div className="min-w-0 flex-1 wrap-anywhere">{children}</div>
      {action}
    </div>
  );
}
