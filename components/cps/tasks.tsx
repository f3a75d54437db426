import { AlarmClock, Ban, CircleHelp, FileX, PhoneForwarded, Siren, X } from "lucide-react";
import type { ReactNode } from "react";
import { acceptCancelOthersAction, dismissStrayAction } from "@/app/_actions/cps";
import { type Attention, COUNT_LIMIT } from "@/lib/cps/attention";
import { LINE_CHANGES } from "@/lib/cps/gateway/line-change-kinds";
import { counted, formatCount } from "@/lib/platform/words";
import { Task } from "../overview/task";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Act, Go } from "./act";
import { Ask } from "./ask";
import { reasonChoices } from "./choices";
import { FileRemedies } from "./file-remedies";
import { ChangeButtons } from "./gateway-lines";
import { GatewayOrderButtons } from "./gateway-orders";
import { FollowButtons, notificationWords } from "./notification-table";
import { dayWords, londonWords, OrderLink, PhoneLink, RecordLink } from "./parts";

function CancelOtherTask({
  item,
  codes,
}: {
  item: Attention["cancelOthers"][number];
  codes: Attention["codes"];
}): ReactNode {
  const { id, orderId, orderNumber, cli, desk, words, at } = item;
  return (
    <Task
      icon={Ban}
      tone="warn"
      title="Cancel Other"
      detail={
        <>
          <OrderLink id={orderId} orderNumber={orderNumber} /> for <PhoneLink cli={cli} /> at {desk},{" "}
          <RecordLink place={item}>{londonWords(at)}</RecordLink>
        </>
      }
      actions={
        <>
          <Ask
            small
            form="rejectCancelOther"
            title={`Reject the Cancel Other of ${orderNumber}`}
            description="The access operator is told that you dispute it. The order stays cancelled: to go ahead, order again."
            submit="Send the rejection"
            initial={{ id }}
            fields={[{ name: "reason", label: "Reason", choices: reasonChoices(codes, "cancel-other-answer") }]}
          >
            Reject
          </Ask>
          <Act small variant="primary" action={acceptCancelOthersAction} input={{ ids: [id] }}>
            Accept
          </Act>
        </>
      }
    >
      {words || "No reason was given"}.{!orderId && " This desk sent no such order."}
    </Task>
  );
}

function fileWords({
  state,
  note,
  words,
  peer,
  rejectedAs,
  recordCount,
}: Attention["files"][number]): [string, string] {
  if (state === "held") return ["CPS file held", note ?? ""];
  if (state === "unanswered")
    return ["No handshake", `${peer} has not answered after three retries. Ask whether the file arrived.`];
  const number = rejectedAs === "X" ? "the same" : "a new";
  return [
    "Order file returned",
    `${words || "No reason has come yet"}. Once that is mended, resubmit its ${counted(recordCount, "order")} under ${number} file number.`,
  ];
}

const orders = (count: number): string =>
  count < COUNT_LIMIT ? counted(count, "CPS order") : `${formatCount(count)} or more CPS orders`;

/** Items for a `TaskList`. */
export function CpsTasks({ attention }: { attention: Attention }): ReactNode {
  const { cancelOthers, files, strays, invitations, alarmedOrders, alarmedChanges, overdue, turnedDown, codes } =
    attention;
  const show = (which: string): ReactNode => (
    <Go small needs="cps.read" href={`/cps?attention=${which}`}>
      Show them
    </Go>
  );
  return (
    <>
      {cancelOthers.map((item) => (
        <CancelOtherTask key={item.id} item={item} codes={codes} />
      ))}
      {files.map((file) => {
        const [title, text] = fileWords(file);
        const detail = (
          <>
            <Link href={pathTo.file(file.fileId)}>{file.name}</Link> at {file.owner}, {londonWords(file.at)}
          </>
        );
        return (
          <Task
            key={file.id}
            icon={FileX}
            tone="bad"
            title={title}
            detail={detail}
            actions={<FileRemedies file={file} />}
          >
            {text}
          </Task>
        );
      })}
      {strays.map((stray) => (
        <Task
          key={stray.id}
          icon={CircleHelp}
          tone="warn"
          title="CPS record not applied"
          detail={
            <>
              <RecordLink place={stray} /> from {stray.peer}
              {stray.cli && (
                <>
                  , about <PhoneLink cli={stray.cli} />
                </>
              )}
            </>
          }
          actions={
            <>
              {strays.some((other) => other !== stray && other.fileId === stray.fileId) && (
                <Act small variant="quiet" action={dismissStrayAction} input={{ id: stray.id, wholeFile: true }}>
                  Dismiss all in its file
                </Act>
              )}
              <Act small action={dismissStrayAction} input={{ id: stray.id }}>
                Dismiss
              </Act>
            </>
          }
        >
          {stray.summary} Ask {stray.peer} about it.
        </Task>
      ))}
      {invitations.map((each) => (
        <Task
          key={each.id}
          icon={PhoneForwarded}
          tone="info"
          title={notificationWords(each)}
          detail={
            <>
              <PhoneLink cli={each.cli} /> at {each.desk}
            </>
          }
          actions={<FollowButtons notification={each} />}
        >
          The customer has a new number from {dayWords(each.switchDate)}. To keep their calls, order for it with
          notification {each.notificationNumber}.
        </Task>
      ))}
      {alarmedOrders.map((order) => (
        <Task
          key={order.id}
          icon={Siren}
          tone="bad"
          title={`Order ${order.orderNumber} from ${order.desk}`}
          detail={
            <>
              <PhoneLink cli={order.cli} /> at {order.gateway}
            </>
          }
          actions={<GatewayOrderButtons order={order} codes={codes} />}
        >
          {order.alarm}
        </Task>
      ))}
      {alarmedChanges.map((change) => (
        <Task
          key={change.id}
          icon={Siren}
          tone="bad"
          title={LINE_CHANGES[change.kind].label}
          detail={
            <>
              <PhoneLink cli={change.cli} /> at {change.gateway}
            </>
          }
          actions={<ChangeButtons change={change} />}
        >
          {change.alarm}
        </Task>
      ))}
      {overdue > 0 && (
        <Task icon={AlarmClock} tone="warn" title={`${orders(overdue)} overdue`} actions={show("overdue")}>
          The access operator has not answered within the working hours that it is allowed.
        </Task>
      )}
      {turnedDown > 0 && (
        <Task icon={X} tone="warn" title={`${orders(turnedDown)} to review`} actions={show("review")}>
          Rejected, timed out, cancelled unasked, or refused a change or a cancel. Order again, or mark as seen.
        </Task>
      )}
    </>
  );
}
