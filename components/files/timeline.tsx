import type { ReactNode } from "react";
import type { EventView } from "@/lib/platform/audit/list-events";
import { Card } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Time } from "../ui/viewer";

/** A sentence in which each "entry 12" and "file 34" links to what it names. */
export function LinkedText({ children }: { children: string }): ReactNode {
  return children.split(/\b((?:entry|file) \d{1,9})\b/).map((piece, at) => {
    const [kind, number] = piece.split(" ") as ["entry" | "file", string];
    if (at % 2 === 0) return piece;
    return (
      <Link key={at} href={pathTo[kind](number)} className="link underline">
        {piece}
      </Link>
    );
  });
}

export function EventLine({ summary, actorName, at }: Pick<EventView, "at" | "actorName" | "summary">): ReactNode {
  return (
    <>
      <p>
        <LinkedText>{summary}</LinkedText>
      </p>
      <p className="text-xs text-soft">
        {actorName} · <Time at={at} />
      </p>
    </>
  );
}

/** A timeline of anything. `note` is said above it when it is not complete. */
export function Story({ note, children }: { note?: ReactNode; children: ReactNode[] }): ReactNode {
  return (
    <Card title="Timeline" padded>
      {note && <p className="text-xs text-soft">{note}</p>}
      <ol>
        {children.map((body, at) => (
          <li key={at} className="relative ml-1 border-l pb-3 pl-4 wrap-anywhere last:border-transparent last:pb-0">
            <span className="absolute top-1.5 -left-1 size-1.75 rounded-full bg-edge ring-3 ring-surface" />
            {body}
          </li>
        ))}
      </ol>
    </Card>
  );
}

interface TimelineProps {
  events: Pick<EventView, "id" | "at" | "actorName" | "summary">[];
  note?: ReactNode;
}

export function Timeline({ events, note }: TimelineProps): ReactNode {
  return (
    <Story note={note}>
      {events.map(({ id, at, actorName, summary }) => (
        <EventLine key={id} {...{ at, actorName, summary }} />
      ))}
    </Story>
  );
}
