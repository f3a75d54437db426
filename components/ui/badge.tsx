import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { type Tone, TONES } from "./tones";

export function Badge({
  tone = "plain",
  icon: Icon,
  children,
}: {
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
}): ReactNode {
  return (
    <span
      className={clsx(
        "inline-flex h-5 items-center gap-1 rounded px-1.5 align-middle font-sans text-xs font-medium whitespace-nowrap",
        TONES[tone].style,
      )}
    >
      {Icon && <Icon className="size-3" />}
      {children}
    </span>
  );
}
