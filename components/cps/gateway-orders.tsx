import type { ReactNode } from "react";
import { actOnGatewayOrderAction } from "@/app/_actions/cps";
import { codesInWords } from "@/lib/cps/codes";
import { isPendingOrder, type SavedOrder } from "@/lib/cps/gateway/rows";
import { type ErrorCode, ORDER_RECORD_TYPES } from "@/lib/formats/cps/codes";
import { Table } from "../ui/table";
import { Act } from "./act";
import { Ask } from "./ask";
import { reasonChoices } from "./choices";
import { Actions, dayWords, PhoneLink, RecordLink, Stacked, StageBadge } from "./parts";

const ANSWERS = {
  open: "Cancel Other, not answered yet",
  accepted: "Cancel Other, accepted",
  rejected: "Cancel Other, rejected by the desk",
};

export function GatewayOrderButtons({ order, codes }: { order: SavedOrder; codes: ErrorCode[] }): ReactNode {
  const { id, orderNumber, stage, alarm } = order;
  if (!isPendingOrder(order))
    return (
      alarm && (
        <Act small action={actOnGatewayOrderAction} input={{ id, action: "close" }}>
          Close
        </Act>
      )
    );
  const end = (how: string, words: string, list: "order" | "cancel-other"): ReactNode => (
    <Ask
      small
      variant="quiet"
      form="endOrder"
      title={`${words}: ${orderNumber}`}
      description={`The order ends at once, and ${order.desk} is told why.`}
      submit="End the order"
      initial={{ id, how }}
      fields={[{ name: "reason", label: "Reason", choices: reasonChoices(codes, list) }]}
    >
      {words}
    </Ask>
  );
  return (
    <>
      {stage === "accepted" && (
        <Act small action={actOnGatewayOrderAction} input={{ id, action: "letter" }}>
          Letter received
        </Act>
      )}
      {alarm && (
        <Act small action={actOnGatewayOrderAction} input={{ id, action: "switch" }}>
          Switch anyway
        </Act>
      )}
      {end("cancel-other", "Cancel Other", "cancel-other")}
      {end("reject", "Reject", "order")}
    </>
  );
}

function noteOn(
  { alarm, answer, stage, errorCodes, switchDate, letterReference }: SavedOrder,
  codes: ErrorCode[],
): string {
  if (alarm ?? answer) return alarm ?? ANSWERS[answer!];
  if (stage === "accepted") return `Waiting for letter ${letterReference}`;
  return stage === "confirmed" || stage === "switched"
    ? dayWords(switchDate)
    : codesInWords(codes, "order", errorCodes);
}

export function GatewayOrderTable({ orders, codes }: { orders: SavedOrder[]; codes: ErrorCode[] }): ReactNode {
  return (
    <Table
      label="Orders received"
      rows={orders}
      keyOf={({ id }) => id}
      columns={[
        {
          title: "Order",
          cell: (order) => (
            <Stacked under={<span className="whitespace-nowrap">{order.desk}</span>}>
              <RecordLink place={order}>{order.orderNumber}</RecordLink>
            </Stacked>
          ),
        },
        { title: "Line", cell: ({ cli }) => <PhoneLink cli={cli} /> },
        {
          title: "Type",
          cell: ({ activity, recordType, option }) =>
            `${activity === "reselect" ? "Reselect" : ORDER_RECORD_TYPES[recordType].replace(/,.*/, "")}${option ? ` (${option})` : ""}`,
        },
        { title: "Stage", cell: ({ stage }) => <StageBadge stage={stage} /> },
        { title: "Date or reason", wraps: true, cell: (order) => noteOn(order, codes) },
        {
          title: "Actions",
          head: null,
          cell: (order) => (
            <Actions>
              <GatewayOrderButtons order={order} codes={codes} />
            </Actions>
          ),
        },
      ]}
    />
  );
}
