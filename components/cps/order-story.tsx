import type { ReactNode } from "react";
import type { OrderDetail } from "@/lib/cps/desk/get-order";
import { formatPence, kindLabel } from "@/lib/cps/words";
import { MailboxLink } from "../queues/mailbox-link";
import { Card, Facts } from "../ui/layout";
import { Link } from "../ui/link";
import { Notice } from "../ui/notice";
import { Table } from "../ui/table";
import { Due } from "./order-table";
import { dayWords, londonWords, optionWords, PhoneLink, RecordLink } from "./parts";

const AMENDMENT_WORDS = {
  draft: "Not sent yet",
  sent: "Sent",
  accepted: "Accepted",
  rejected: "Rejected",
  lapsed: "Never sent",
};

/** Where the order stands, if that calls for something. */
export function OrderNotice({ order }: { order: OrderDetail }): ReactNode {
  const { stage, reasons, file, amendments, review } = order;
  const inbox = <Link href="/cps/inbox">inbox</Link>;
  const refused = amendments.findLast(({ state }) => state === "rejected");
  if (stage === "rejected") {
    return (
      <Notice tone="bad">
        Rejected: {reasons || "no reason was given"}. Order again starts a copy with a new number.
      </Notice>
    );
  }
  if (stage === "timed_out") return <Notice tone="warn">No matching authorisation letter came within 25 days.</Notice>;
  if (order.cancelOther?.answer === "open")
    return <Notice tone="warn">Its Cancel Other waits for an answer in the {inbox}.</Notice>;
  if (stage === "draft" && file)
    return (
      <Notice tone="bad">
        It came back in {file.name}. Resubmit that from the {inbox}.
      </Notice>
    );
  if (file?.state === "unanswered" && stage === "sent")
    return (
      <Notice tone="bad">
        {file.name} has had no handshake. See the {inbox}.
      </Notice>
    );
  if (review && stage === "cancelled" && !order.cancelOther && !amendments.some(({ suffix }) => suffix === 0))
    return <Notice tone="warn">The access operator cancelled it, though this desk did not ask.</Notice>;
  if (!review || !refused) return null;
  return (
    <Notice tone="warn">
      The {refused.suffix ? "change" : "cancel"} was rejected and had no effect: {refused.reasons}.
    </Notice>
  );
}

export function OrderFacts({ order }: { order: OrderDetail }): ReactNode {
  const charges = order.charges.map(({ id, billId, pence, orderType, verdict }) => (
    <p key={id}>
      <Link href={`/cps/billing/${billId}`} className="link underline">
        {formatPence(pence)}
      </Link>{" "}
      for {orderType}, {verdict}
    </p>
  ));
  return (
    <Card title="Order" padded>
      <Facts
        facts={{
          Type: kindLabel(order.kind) + (order.centrex ? ", Centrex" : ""),
          Line: <PhoneLink cli={order.cli} />,
          Postcode: order.postcode,
          Calls: order.option && `${optionWords(order.option)} (${order.option})`,
          "Date asked for": dayWords(order.requestedDate) || "The earliest",
          "Switch date": (order.stage === "confirmed" || order.stage === "switched") && dayWords(order.switchDate),
          "Waiting for": order.dueAt && <Due order={order} />,
          "Routing prefix": order.routingPrefix,
          "Reseller ID": order.resellerId,
          "Letter reference": order.letterReference,
          "Notification number": order.notificationNumber,
          "Own use": order.ownUse,
          Desk: <MailboxLink code={order.desk} />,
          "Access operator": <MailboxLink code={order.gateway} />,
          Billed: charges.length > 0 && charges,
        }}
      />
    </Card>
  );
}

export function OrderAmendments({ order: { amendments } }: { order: OrderDetail }): ReactNode {
  if (amendments.length === 0) return null;
  return (
    <Card title="Changes and cancels">
      <Table
        label="Changes and cancels"
        rows={amendments}
        keyOf={({ position }) => position}
        columns={[
          {
            title: "Request",
            cell: ({ suffix, switchDate }) => (suffix ? `Change ${suffix}, to ${dayWords(switchDate)}` : "Cancel"),
          },
          { title: "Own use", cell: ({ ownUse }) => ownUse },
          {
            title: "Outcome",
            wraps: true,
            cell: ({ state, reasons }) => [AMENDMENT_WORDS[state], reasons].filter(Boolean).join(": "),
          },
        ]}
      />
    </Card>
  );
}

export function OrderTimeline({ order }: { order: OrderDetail }): ReactNode {
  return (
    <Card
      title="Timeline"
      padded
      aside={order.sandbox && <span className="text-xs text-soft">By the sandbox&apos;s clock</span>}
    >
      <ol className="grid gap-3">
        {order.steps.map(({ id, at, actorName, summary, reasons, fileId, record }) => (
          <li key={id} className="grid gap-x-4 wrap-anywhere sm:grid-cols-[8rem_minmax(0,1fr)]">
            <time dateTime={at.toISOString()} className="text-soft tabular-nums">
              {londonWords(at)}
            </time>
            <div>
              <p>{summary}</p>
              {reasons && <p className="font-medium">{reasons}</p>}
              <p className="flex flex-wrap gap-x-3 text-xs text-soft">
                <span>{actorName}</span>
                {fileId && <RecordLink place={{ fileId, record: record ?? 0 }} />}
              </p>
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
