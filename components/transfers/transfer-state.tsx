"use client";

import {
  CircleAlert,
  CircleCheck,
  CircleSlash,
  Clock,
  Hourglass,
  Inbox,
  type LucideIcon,
  Play,
  RotateCw,
} from "lucide-react";
import type { ReactNode } from "react";
import type { TransferView } from "@/lib/links/transfers/read-transfers";
import type { TransferState } from "@/lib/links/transfers/states";
import { wallClock } from "@/lib/platform/time";
import { formatSize } from "@/lib/platform/words";
import { Badge } from "../ui/badge";
import { Progress } from "../ui/progress";
import type { Tone } from "../ui/tones";
import { useViewer } from "../ui/viewer";

const LOOKS: Record<TransferState, { tone: Tone; icon: LucideIcon }> = {
  queued: { tone: "plain", icon: Clock },
  running: { tone: "info", icon: Play },
  awaiting: { tone: "info", icon: Hourglass },
  done: { tone: "good", icon: CircleCheck },
  failed: { tone: "bad", icon: CircleAlert },
  cancelled: { tone: "plain", icon: CircleSlash },
  skipped: { tone: "plain", icon: Inbox },
};

export function TransferBadge({ transfer }: { transfer: TransferView }): ReactNode {
  const { timeZone, now } = useViewer();
  const { state, stateText, tries, dueAt, cancelledBy } = transfer;
  if (state === "queued" && tries > 0 && dueAt > now) {
    return (
      <Badge tone="warn" icon={RotateCw}>
        Try {tries + 1} at {wallClock(dueAt, timeZone).time}
      </Badge>
    );
  }
  return <Badge {...LOOKS[state]}>{state === "running" && cancelledBy ? "Cancelling" : stateText}</Badge>;
}

/** A bar while it runs, or while part of it waits to be resumed. */
export function TransferProgress({ transfer: { id, state, size, moved } }: { transfer: TransferView }): ReactNode {
  if (size === null) return null;
  const partway = state === "running" || (state !== "done" && moved > 0 && moved < size);
  if (!partway) return <span className="text-soft">{formatSize(size)}</span>;
  return (
    <div className="grid min-w-32 gap-1 text-xs text-soft">
      <Progress label={`Progress of transfer ${id}`} done={moved} total={size} />
      {formatSize(moved)} of {formatSize(size)}
    </div>
  );
}
