import { OctagonPause, Wrench } from "lucide-react";
import type { ReactNode } from "react";
import { fileTitle } from "@/lib/mail/files/file-words";
import type { HoldView } from "@/lib/mail/holds/list-holds";
import { HOLD_REASONS } from "@/lib/mail/holds/reasons";
import { Task } from "../overview/task";
import { buttonStyle } from "../ui/button-style";
import { Link } from "../ui/link";
import { pathTo, withQuery } from "../ui/links";
import { Age } from "../ui/viewer";
import { HoldRemedies } from "./hold-remedies";

/** With `byCause`, each hold stands for all that share its cause. */
export function HoldList({ holds, byCause }: { holds: HoldView[]; byCause?: boolean }): ReactNode {
  return holds.map((hold) => {
    const { fileId, filename, interchange, sharing, mended, originalFileId } = hold;
    const several = byCause && sharing > 1;
    const small = buttonStyle({ small: true, variant: "quiet" });
    return (
      <Task
        key={hold.id}
        icon={mended ? Wrench : OctagonPause}
        tone={mended ? "good" : "bad"}
        title={`${mended ? "Mended" : "Held"}: ${HOLD_REASONS[hold.code].title.toLowerCase()}`}
        detail={
          <>
            <Link href={pathTo.file(fileId)}>{fileTitle({ id: fileId, filename })}</Link>
            {interchange !== null && `, part ${interchange + 1},`} from {hold.mailbox} <Age since={hold.createdAt} />{" "}
            ago
            {several && `, and ${sharing - 1} more`}
          </>
        }
        actions={
          <>
            {several && (
              <Link href={withQuery("/held", { cause: hold.cause })} className={small}>
                See all {sharing}
              </Link>
            )}
            {originalFileId && originalFileId !== fileId && (
              <Link href={pathTo.file(originalFileId)} className={small}>
                See the first
              </Link>
            )}
            <HoldRemedies hold={hold} forCause={several} />
          </>
        }
      >
        {hold.reason}
      </Task>
    );
  });
}
