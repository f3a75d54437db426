import clsx from "clsx";
import type { ReactNode } from "react";
import type { Finding, Severity } from "@/lib/formats";
import { type Tone, TONES } from "../ui/tones";

export const SEVERITY_TONES: Record<Severity, Tone> = { error: "bad", warning: "warn", info: "info" };

export function FindingNote({ finding, className }: { finding: Finding; className?: string }): ReactNode {
  const { style, icon: Icon } = TONES[SEVERITY_TONES[finding.severity]];
  return (
    <span className={clsx("flex gap-2 rounded px-2 py-1 font-sans text-sm whitespace-normal", style, className)}>
      <Icon role="img" aria-label={finding.severity} className="mt-0.5 size-3.5 shrink-0" />
      <span className="min-w-0 wrap-anywhere">{finding.message}</span>
    </span>
  );
}
