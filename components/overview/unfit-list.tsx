import { FileX } from "lucide-react";
import type { ReactNode } from "react";
import type { UnfitQueue } from "@/lib/oversight/overview-queues";
import { buttonStyle } from "../ui/button-style";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Task } from "./task";

export function UnfitList({ queues, manages }: { queues: UnfitQueue[]; manages: boolean }): ReactNode {
  return queues.map(({ mailbox, partnerId, count, number, note }) => (
    <Task
      key={mailbox}
      icon={FileX}
      tone="bad"
      title="Cannot be picked up"
      detail={
        <>
          <Link href={pathTo.entry(number)}>Entry {number}</Link> in {mailbox}
          {count > 1 && `, and ${count - 1} more`}
        </>
      }
      actions={
        <Link
          href={
            manages ? `${pathTo.partner(partnerId)}/delivery/${encodeURIComponent(mailbox)}` : pathTo.mailbox(mailbox)
          }
          className={buttonStyle({ small: true })}
        >
          {manages ? "Change the form" : `Open ${mailbox}`}
        </Link>
      }
    >
      {note}
    </Task>
  ));
}
