import { ListX, Scale, Unlink } from "lucide-react";
import type { ReactNode } from "react";
import { acceptDifferencesAction, dismissGenerationsAction, dismissUnmatchedAction } from "@/app/_actions/trade";
import { describeSpan } from "@/lib/mail/routing/sequence";
import type { MissedGenerations, TradeAttention, Unmatched } from "@/lib/trade/attention";
import type { OrderSummary } from "@/lib/trade/orders/list-orders";
import { KINDS, orderTitle } from "@/lib/trade/words";
import { Task } from "../overview/task";
import { Act, Go } from "../ui/act";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Age } from "../ui/viewer";
import { pathToSegment } from "./parts";
import { AttachButton } from "./remedy-dialogs";

export function LeaveUnmatched({ id }: { id: number }): ReactNode {
  const ask = {
    title: "Leave it unmatched?",
    description: "It stops waiting for a person. If its order comes later, it still attaches.",
  };
  return (
    <Act
      small
      variant="quiet"
      needs="trade.work"
      action={dismissUnmatchedAction}
      input={{ id }}
      ask={ask}
      done="Left it unmatched"
    >
      Leave unmatched
    </Act>
  );
}

export function AcceptDifferences({ id }: { id: number }): ReactNode {
  const ask = {
    title: "Accept the differences?",
    description: "The order leaves the mismatched list, and comes back if they change. Nothing is sent.",
  };
  return (
    <Act
      small
      needs="trade.work"
      action={acceptDifferencesAction}
      input={{ id }}
      ask={ask}
      done="Accepted the differences"
    >
      Accept differences
    </Act>
  );
}

function UnmatchedTask({ item }: { item: Unmatched }): ReactNode {
  const { id, kind, number, buyer, supplier, fileId, segment, orderId } = item;
  const fromBuyer = kind === "order" || kind === "unreadable";
  return (
    <Task
      icon={Unlink}
      tone="warn"
      title={
        kind === "unreadable"
          ? "A document was not followed"
          : `${kind === "order" ? "Change to order" : KINDS[kind]} ${number} is unmatched`
      }
      detail={
        <>
          <Link href={pathToSegment(fileId, segment)}>File {fileId}</Link> from {fromBuyer ? buyer : supplier},{" "}
          <Age since={item.receivedAt} /> ago
        </>
      }
      actions={
        <>
          {orderId && (
            <Go small needs="trade.read" href={pathTo.tradeOrder(orderId)}>
              Open the order
            </Go>
          )}
          {!orderId && kind !== "unreadable" && <AttachButton item={item} />}
          <LeaveUnmatched id={id} />
        </>
      }
    >
      {item.problem}
    </Task>
  );
}

function GenerationTask({ id, source, destination, kind, fileId, missing }: MissedGenerations): ReactNode {
  const one = missing.length === 1 && missing[0]!.first === missing[0]!.last;
  const ask = { title: "Stop waiting?", description: "Do this once the sender has said that nothing is lost." };
  return (
    <Task
      icon={ListX}
      tone="warn"
      title={`${KINDS[kind]} ${one ? "file" : "files"} missed`}
      detail={
        <>
          {source} to {destination}; the latest is <Link href={pathTo.file(fileId)}>file {fileId}</Link>
        </>
      }
      actions={
        <Act
          small
          variant="quiet"
          needs="trade.work"
          action={dismissGenerationsAction}
          input={{ id }}
          ask={ask}
          done="Stopped waiting"
        >
          Stop waiting
        </Act>
      }
    >
      {one ? "Generation" : "Generations"} {missing.map(describeSpan).join(", ")} {one ? "has" : "have"} not been
      delivered. Look among the held files, or ask {source} to send {one ? "it" : "them"} again.
    </Task>
  );
}

function MismatchTask({ order }: { order: OrderSummary }): ReactNode {
  return (
    <Task
      icon={Scale}
      tone="warn"
      title={`${orderTitle(order)} is mismatched`}
      detail={`${order.buyer.name} to ${order.supplier.name}`}
      actions={
        <Go small needs="trade.read" href={pathTo.tradeOrder(order.id)}>
          Open the order
        </Go>
      }
    >
      {order.difference}
    </Task>
  );
}

/** For a `TaskList`. */
export function TradeTasks({ attention }: { attention: TradeAttention }): ReactNode {
  return (
    <>
      {attention.generations.map((series) => (
        <GenerationTask key={series.id} {...series} />
      ))}
      {attention.mismatched.map((order) => (
        <MismatchTask key={order.id} order={order} />
      ))}
      {attention.unmatched.map((item) => (
        <UnmatchedTask key={item.id} item={item} />
      ))}
    </>
  );
}
