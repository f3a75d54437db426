import { Ban, Check, CircleX, Clock, Hourglass, type LucideIcon, Pause, Send, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { EntryView } from "@/lib/mail/queues/entry-view";
import type { Standing } from "@/lib/mail/acks/standing";
import { type EntryState, MAX_ATTEMPTS } from "@/lib/mail/queues/states";
import { Badge } from "../ui/badge";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import type { Tone } from "../ui/tones";
import { StandingBadge } from "./standing-badge";

const LOOKS: Record<EntryState, { tone: Tone; icon: LucideIcon }> = {
  waiting: { tone: "info", icon: Clock },
  on_hold: { tone: "warn", icon: Pause },
  picked_up: { tone: "good", icon: Check },
  sent: { tone: "plain", icon: Send },
  pickup_failed: { tone: "warn", icon: CircleX },
  send_failed: { tone: "bad", icon: CircleX },
  aborted: { tone: "warn", icon: CircleX },
  deleted: { tone: "plain", icon: Trash2 },
  expired: { tone: "bad", icon: Hourglass },
  given_up: { tone: "bad", icon: Ban },
};

/** Plain words first, the mailbox guide's code second, and below them what else there is to know. */
export function EntryStatus({ entry }: { entry: EntryView }): ReactNode {
  const { state, attempts, reloadOf, about, note } = entry;
  const related = reloadOf ?? about;
  return (
    <div title={note ?? undefined}>
      <Badge {...LOOKS[state]}>{entry.statusText}</Badge>
      {state !== "on_hold" && <span className="ml-2 font-mono text-xs text-soft">{entry.status}</span>}
      {entry.acknowledgement && (
        <div className="mt-0.5">
          <StandingBadge standing={entry.acknowledgement as Standing} />
        </div>
      )}
      <div className="flex gap-2 text-xs text-soft">
        {related && (
          <span>
            {reloadOf ? "Reload of " : state === "sent" ? "Delivered as " : "About "}
            <Link href={pathTo.entry(related)} className="link underline">
              entry {related}
            </Link>
          </span>
        )}
        {attempts > 0 && !entry.completedAt && `${attempts} of ${MAX_ATTEMPTS} tries failed`}
      </div>
      {note && !entry.completedAt && <p className="max-w-64 text-xs whitespace-normal text-bad">{note}</p>}
    </div>
  );
}
