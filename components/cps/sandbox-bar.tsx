"use client";

import { CalendarDays, CalendarRange, CheckCheck, ChevronDown, Clock, FlaskConical, SkipForward } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { advanceSandboxAction } from "@/app/_actions/cps";
import { Button } from "../ui/button";
import { Menu } from "../ui/menu";
import { useAction } from "../ui/use-action";
import { useCan } from "../ui/viewer";
import { dayWords, londonWords } from "./parts";

interface SandboxBarProps {
  now: Date;
  nextDay: string | undefined;
  /** On an order's page, the day on which it is to switch. */
  switchDay?: string | null;
}

export function SandboxBar({ now, nextDay, switchDay }: SandboxBarProps): ReactNode {
  const { run, busy } = useAction(advanceSandboxAction, (clock) =>
    toast.success(`In the sandbox it is now ${londonWords(clock.now)}.`),
  );
  const works = useCan("cps.work");
  return (
    <section
      aria-label="Sandbox"
      className="flex min-h-10 flex-wrap items-center gap-x-2 gap-y-1 rounded-md bg-warn-wash px-3 py-1.5"
    >
      <FlaskConical className="size-4 shrink-0 text-warn" />
      <p className="flex-1 basis-56">
        <span className="font-semibold text-warn">In the sandbox it is {londonWords(now)}.</span>{" "}
        <span className="text-soft">Its orders never reach a live partner.</span>
      </p>
      {works && (
        <Menu
          trigger={
            <Button small busy={busy}>
              Advance the sandbox <ChevronDown />
            </Button>
          }
          items={[
            !!switchDay && {
              label: `To this order's switch, on ${dayWords(switchDay)}`,
              icon: CheckCheck,
              onSelect: () => run({ to: switchDay }),
            },
            !!nextDay &&
              nextDay !== switchDay && {
                label: `To its next event, on ${dayWords(nextDay)}`,
                icon: SkipForward,
                onSelect: () => run({ by: "event" }),
              },
            { label: "By a working hour", icon: Clock, onSelect: () => run({ by: "hour" }) },
            { label: "To the next working day", icon: CalendarDays, onSelect: () => run({ by: "day" }) },
            { label: "By five working days", icon: CalendarRange, onSelect: () => run({ by: "week" }) },
          ]}
        />
      )}
    </section>
  );
}
