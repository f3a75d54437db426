"use client";

import type { ReactNode } from "react";
import { sendOrdersAction, tidyOrdersAction } from "@/app/_actions/cps";
import { DUE_WORDS } from "@/lib/cps/desk/deadlines";
import type { OrderView } from "@/lib/cps/desk/list-orders";
import { kindLabel } from "@/lib/cps/words";
import { counted } from "@/lib/platform/words";
import { Badge } from "../ui/badge";
import { SelectionBar, useSelection } from "../ui/selection";
import { Table } from "../ui/table";
import { useCan } from "../ui/viewer";
import { Act } from "./act";
import { dayWords, londonWords, optionWords, OrderLink, PhoneLink, SandboxBadge, Stacked, StageBadge } from "./parts";

export function Due({ order: { dueAt, dueFor, overdue } }: { order: OrderView }): ReactNode {
  if (!dueAt) return null;
  return (
    <span className="grid text-xs">
      <span className="text-soft">{DUE_WORDS[dueFor as keyof typeof DUE_WORDS]}</span>
      <span className={overdue ? "font-medium text-bad" : undefined}>
        {overdue ? "Overdue:" : "Due by"} {londonWords(dueAt)}
      </span>
    </span>
  );
}

function Standing({ order: { stage, switchDate, review, cpsFileId } }: { order: OrderView }): ReactNode {
  const dated = stage === "confirmed" ? "for" : stage === "switched" && "on";
  return (
    <span className="flex flex-wrap items-center gap-x-1.5 gap-y-0.5">
      <StageBadge stage={stage} />
      {dated && (
        <span className="whitespace-nowrap">
          {dated} {dayWords(switchDate)}
        </span>
      )}
      {review && <Badge tone="warn">To review</Badge>}
      {stage === "draft" && cpsFileId && <Badge tone="bad">Returned</Badge>}
    </span>
  );
}

function BulkActions({ orders }: { orders: OrderView[] }): ReactNode {
  const idsOf = (some: OrderView[]): number[] => some.map(({ id }) => id);
  const drafts = orders.filter(({ stage }) => stage === "draft");
  const sendable = drafts.filter(({ cpsFileId }) => cpsFileId === null);
  const unseen = orders.filter(({ review }) => review);
  const ask = {
    title: `Discard ${counted(drafts.length, "draft")}?`,
    description: "They are kept as cancelled, and never sent.",
    danger: true,
  };
  return (
    <SelectionBar label="Selected orders" count={orders.length}>
      {[...new Set(sendable.map(({ desk }) => desk))].map((desk) => {
        const ids = idsOf(sendable.filter((order) => order.desk === desk));
        return (
          <Act
            key={desk}
            small
            action={sendOrdersAction}
            input={{ desk, ids }}
          >{`Send ${ids.length} from ${desk}`}</Act>
        );
      })}
      {drafts.length > 0 && (
        <Act small action={tidyOrdersAction} input={{ ids: idsOf(drafts), action: "discard" }} ask={ask}>
          Discard
        </Act>
      )}
      {unseen.length > 0 && (
        <Act small action={tidyOrdersAction} input={{ ids: idsOf(unseen), action: "seen" }}>
          Mark as seen
        </Act>
      )}
    </SelectionBar>
  );
}

/** On a line's own page the line is left out, and the desk is given. */
export function OrderTable({ orders, onLine }: { orders: OrderView[]; onLine?: boolean }): ReactNode {
  // Only a draft, or an order that was turned down, has anything that can be done to it in bulk.
  const selectable =
    useCan("cps.work") && !onLine ? orders.filter(({ stage, review }) => stage === "draft" || review) : [];
  const selection = useSelection(
    selectable,
    ({ id }) => id,
    ({ orderNumber }) => orderNumber,
  );
  return (
    <>
      <Table
        label="Orders"
        rows={orders}
        keyOf={({ id }) => id}
        marked={selection.has}
        columns={[
          selectable.length > 0 && selection.column,
          {
            title: "Order",
            cell: (order) => (
              <span className="flex flex-wrap items-center gap-x-1.5">
                <OrderLink {...order} /> <SandboxBadge shown={order.sandbox} />
              </span>
            ),
          },
          onLine
            ? { title: "Desk", cell: ({ desk }) => desk }
            : { title: "Line", cell: ({ cli }) => <PhoneLink cli={cli} /> },
          {
            title: "Type",
            cell: ({ kind, centrex, option }) => (
              <Stacked under={optionWords(option)}>{kindLabel(kind) + (centrex ? ", Centrex" : "")}</Stacked>
            ),
          },
          { title: "Stage", wraps: true, cell: (order) => <Standing order={order} /> },
          { title: "Waiting for", cell: (order) => <Due order={order} /> },
        ]}
      />
      <BulkActions orders={selection.chosen} />
    </>
  );
}
