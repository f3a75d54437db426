import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { type Tone, TONES } from "../ui/tones";

interface TaskProps {
  icon: LucideIcon;
  tone: Tone;
  title: ReactNode;
  /** Where and when. */
  detail?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** Something that needs a person, with its remedy beside it. */
export function Task({ icon: Icon, tone, title, detail, actions, children }: TaskProps): ReactNode {
  return (
    <li className="flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-2.5">
      <span className={clsx("grid size-7 shrink-0 place-items-center rounded-md", TONES[tone].style)}>
        <Icon className="size-4" />
      </span>
      <div className="min-w-0 flex-1 basis-60 wrap-anywhere">
        <p className="flex flex-wrap items-baseline gap-x-2">
          <span className="font-semibold">{title}</span>
          <span className="text-xs text-soft [&_.link]:underline">{detail}</span>
        </p>
        <p>{children}</p>
      </div>
      <div className="ml-auto flex flex-wrap items-center gap-1.5">{actions}</div>
    </li>
  );
}

export function TaskList({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y">{children}</ul>;
}
