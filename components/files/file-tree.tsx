import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatName } from "@/lib/mail/files/file-words";
import type { InterchangeView } from "@/lib/mail/files/get-file";
import { counted, formatCount } from "@/lib/platform/words";
import { Badge } from "../ui/badge";

const OPEN_AT_FIRST = 5;
const MESSAGES_AT_A_TIME = 100;

export type TreeInterchange = Pick<
  InterchangeView,
  | "position"
  | "format"
  | "control"
  | "test"
  | "firstSegment"
  | "errorCount"
  | "messages"
  | "messageCount"
  | "sender"
  | "senderName"
  | "receiver"
  | "receiverName"
>;

interface TreeProps {
  /** Segments that have an error. */
  faulty: number[];
  onJump(segment: number): void;
}

function Branch({ interchange, faulty, onJump }: TreeProps & { interchange: TreeInterchange }): ReactNode {
  const { position, control, messages, messageCount, errorCount } = interchange;
  const [open, setOpen] = useState(position < OPEN_AT_FIRST);
  const [shown, setShown] = useState(MESSAGES_AT_A_TIME);
  const row = "hover:bg-raised w-full min-w-0 rounded px-1.5 py-1 text-left -outline-offset-2";
  return (
    <li>
      <div className="flex items-start">
        <button
          aria-expanded={open}
          aria-label={`Messages of interchange ${control}`}
          className="group grid size-6 shrink-0 place-items-center text-soft"
          onClick={() => setOpen(!open)}
        >
          <ChevronRight className="size-3.5 group-aria-expanded:rotate-90" />
        </button>
        <button className={row} onClick={() => onJump(interchange.firstSegment)}>
          <span className="flex flex-wrap items-center gap-x-1.5 font-medium wrap-anywhere">
            {formatName(interchange.format)} {control}
            {interchange.test && <Badge>Test</Badge>}
            {errorCount > 0 && <Badge tone="bad">{counted(errorCount, "error")}</Badge>}
          </span>
          <span className="block truncate text-xs text-soft">
            From {interchange.senderName || interchange.sender} to {interchange.receiverName || interchange.receiver}
          </span>
        </button>
      </div>
      {open && (
        <ul className="ml-3 border-l pl-3">
          {messages.slice(0, shown).map(({ type, reference, firstSegment, segmentCount }) => (
            <li key={firstSegment}>
              <button className={`${row} flex items-center gap-1.5`} onClick={() => onJump(firstSegment)}>
                <span className="font-mono text-xs font-medium">{type || "No type"}</span>
                <span className="flex-1 truncate text-xs text-soft">{reference}</span>
                {faulty.some((at) => at >= firstSegment && at < firstSegment + segmentCount) && (
                  <Badge tone="bad">Error</Badge>
                )}
              </button>
            </li>
          ))}
          {messageCount > Math.min(shown, messages.length) && (
            <li className="text-xs text-soft">
              <button className={row} disabled={shown >= messages.length} onClick={() => setShown(shown * 4)}>
                and {formatCount(messageCount - Math.min(shown, messages.length))} more
              </button>
            </li>
          )}
        </ul>
      )}
    </li>
  );
}

export function FileTree({
  interchanges,
  total,
  ...props
}: TreeProps & { interchanges: TreeInterchange[]; total: number }): ReactNode {
  return (
    <nav aria-label="Interchanges and messages" className="overflow-y-auto p-2">
      <ul className="grid grid-cols-1 gap-1">
        {interchanges.map((interchange) => (
          <Branch key={interchange.position} interchange={interchange} {...props} />
        ))}
      </ul>
      {total > interchanges.length && (
        <p className="p-2 text-xs text-soft">and {formatCount(total - interchanges.length)} more interchanges</p>
      )}
    </nav>
  );
}
