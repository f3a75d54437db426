"use client";

import { createContext, type ReactNode, use } from "react";
import { can, type Permission, type Role } from "@/lib/platform/access/roles";
import { formatTime, wallClock } from "@/lib/platform/time";
import { formatSpan } from "@/lib/platform/words";

export interface Viewer {
  email: string;
  role: Role;
  /** Whom a user in the partner role is from. */
  partner?: { name: string; mailboxes: string[] };
  timeZone: string;
  /** When the server last drew the page. */
  now: Date;
}

const ViewerContext = createContext<Viewer | undefined>(undefined);

export function ViewerProvider({ viewer, children }: { viewer: Viewer; children: ReactNode }): ReactNode {
  return <ViewerContext value={viewer}>{children}</ViewerContext>;
}

export function useViewer(): Viewer {
  return use(ViewerContext)!;
}

/** Only for leaving out what a role cannot use. The server decides. */
export function useCan(permission: Permission): boolean {
  return can(useViewer(), permission);
}

/** In the installation's zone, with the seconds and the zone on hover. */
export function Time({ at }: { at: Date | null }): ReactNode {
  const { timeZone } = useViewer();
  if (!at) return null;
  return (
    <time
      dateTime={at.toISOString()}
      title={`${wallClock(at, timeZone).time} ${timeZone}`}
      className="whitespace-nowrap"
    >
      {formatTime(at, timeZone)}
    </time>
  );
}

/** How long ago, such as "3 hours". */
export function Age({ since }: { since: Date }): ReactNode {
  const { timeZone, now } = useViewer();
  return (
    <time dateTime={since.toISOString()} title={formatTime(since, timeZone)} className="whitespace-nowrap">
      {formatSpan(now.getTime() - since.getTime())}
    </time>
  );
}
