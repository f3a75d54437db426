import { ArrowLeftRight, Unplug } from "lucide-react";
import type { ReactNode } from "react";
import { startLinkAction, trustKeyAction } from "@/app/_actions/links";
import type { LinkTasks } from "@/lib/links/attention";
import { factsOf } from "@/lib/links/kinds";
import type { LinkView } from "@/lib/links/link-view";
import { Task } from "../overview/task";
import { TransferButtons } from "../transfers/transfer-buttons";
import { Act, Go } from "../ui/act";
import { Link } from "../ui/link";
import { pathTo, withQuery } from "../ui/links";

/** What may get a stopped link going again. */
export function StopRemedies({ link: { id, kind, primary, secondary } }: { link: LinkView }): ReactNode {
  const fingerprint = primary?.offered ?? secondary?.offered;
  const { identity } = factsOf(kind);
  const description = `Go on only if the partner has told you, some other way, that theirs is now ${fingerprint}. If not, someone may be posing as their server.`;
  return (
    <>
      {fingerprint ? (
        <Act
          small
          needs="links.manage"
          action={trustKeyAction}
          input={{ id, fingerprint }}
          ask={{ title: `Trust the new ${identity}?`, description }}
          done="It is trusted, and the link has started again"
        >
          {`Trust the new ${identity}`}
        </Act>
      ) : (
        <Go small needs="links.manage" href={`${pathTo.link(id)}/edit`}>
          Edit the link
        </Go>
      )}
      <Act small needs="transfers.work" action={startLinkAction} input={{ id }} done="The link has started again">
        Try again
      </Act>
    </>
  );
}

/** Items for a `TaskList`. */
export function LinkTaskList({ tasks: { stopped, failed } }: { tasks: LinkTasks }): ReactNode {
  return (
    <>
      {stopped.map((link) => (
        <Task
          key={link.id}
          icon={Unplug}
          tone="bad"
          title="A link has stopped"
          detail={
            <>
              <Link href={pathTo.link(link.id)}>{link.name}</Link>, for {link.mailbox}
            </>
          }
          actions={<StopRemedies link={link} />}
        >
          {link.stopped}
        </Task>
      ))}
      {failed.map(({ others, ...transfer }) => (
        <Task
          key={transfer.id}
          icon={ArrowLeftRight}
          tone="bad"
          title={`A ${transfer.direction} gave up`}
          detail={
            <>
              <Link href={pathTo.transfer(transfer.id)}>Transfer {transfer.id}</Link> of {transfer.link.name}
              {others > 0 && (
                <>
                  , and{" "}
                  <Link href={withQuery("/transfers", { link: transfer.link.id, state: "failed" })}>{others} more</Link>
                </>
              )}
            </>
          }
          actions={<TransferButtons small transfers={[transfer]} />}
        >
          {transfer.note}
        </Task>
      ))}
    </>
  );
}
