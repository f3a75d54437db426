import { Hourglass } from "lucide-react";
import type { ReactNode } from "react";
import type { OverdueQueue } from "@/lib/oversight/overview-queues";
import { DAY, later } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import { buttonStyle } from "../ui/button-style";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Age, Time } from "../ui/viewer";
import { Task } from "./task";

export function OverdueList({ queues, hours }: { queues: OverdueQueue[]; hours: number }): ReactNode {
  return queues.map(({ mailbox, partner, count, oldestSince, retentionDays }) => (
    <Task
      key={mailbox}
      icon={Hourglass}
      tone="warn"
      title="Waiting too long"
      detail={
        <>
          The oldest for <Age since={oldestSince} />
        </>
      }
      actions={
        <Link href={pathTo.mailbox(mailbox)} className={buttonStyle({ small: true })}>
          Open {mailbox}
        </Link>
      }
    >
      {partner} has left {counted(count, "entry", "entries")} for over {counted(hours, "hour")}. The oldest expires on{" "}
      <Time at={later(oldestSince, retentionDays * DAY)} />.
    </Task>
  ));
}
