"use client";

import { ListX } from "lucide-react";
import type { ReactNode } from "react";
import { dismissGapAction } from "@/app/_actions/mail";
import { formatName } from "@/lib/mail/files/file-words";
import type { GapView } from "@/lib/mail/routing/gaps";
import { describeSpan } from "@/lib/mail/routing/sequence";
import { Task } from "../overview/task";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { useAction } from "../ui/use-action";
import { Age, useCan } from "../ui/viewer";

export function GapList({ gaps }: { gaps: GapView[] }): ReactNode {
  const works = useCan("mail.work");
  const ask = useConfirm();
  const { run } = useAction(dismissGapAction);
  return gaps.map((gap) => {
    const { streamId, first, last, source, destination, fileId } = gap;
    const question = {
      title: `Stop waiting for ${describeSpan(gap)}?`,
      description: `Do this when ${source} confirms that nothing is missing. A late file is still delivered.`,
      confirm: "Stop waiting",
      onConfirm: () => run({ streamId, first, last }),
    };
    return (
      <Task
        key={`${streamId}-${first}`}
        icon={ListX}
        tone="warn"
        title="Gap in control numbers"
        actions={
          works && (
            <Button small onClick={() => ask(question)}>
              Stop waiting
            </Button>
          )
        }
        detail={
          <>
            Noticed in <Link href={pathTo.file(fileId)}>file {fileId}</Link> <Age since={gap.openedAt} /> ago
          </>
        }
      >
        {formatName(gap.format)} {gap.test && "test "}
        {first === last ? "interchange" : "interchanges"} {describeSpan(gap)} from {source} to {destination}{" "}
        {first === last ? "has" : "have"} not been delivered. This closes by itself when the late file is.
      </Task>
    );
  });
}
