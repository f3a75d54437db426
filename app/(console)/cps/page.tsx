import { PhoneForwarded } from "lucide-react";
import { sendOrdersAction } from "@/app/_actions/cps";
import { page } from "@/app/_server/guarded-page";
import { Act, Go } from "@/components/cps/act";
import { operatorChoices } from "@/components/cps/choices";
import { NoDesk } from "@/components/cps/first-steps";
import { ListCard } from "@/components/cps/list-card";
import { OrderTable } from "@/components/cps/order-table";
import { StageCounts } from "@/components/cps/stage-counts";
import { choicesOf } from "@/components/ui/choices";
import type { Filter } from "@/components/ui/filter-bar";
import { withQuery } from "@/components/ui/links";
import { Notice } from "@/components/ui/notice";
import { STAGES } from "@/lib/cps/desk/lifecycle";
import { countByStage, countDrafts, listOrders } from "@/lib/cps/desk/list-orders";
import { listOperators, pairsAmong } from "@/lib/cps/operators";
import { ORDER_KINDS } from "@/lib/formats/cps";
import { counted } from "@/lib/platform/words";
import { cpsHeader } from "./frame";

const BUTTONS = (
  <>
    <Go href="/cps/import/orders">Import orders</Go>
    <Go href="/cps/orders/new" variant="primary">
      New order
    </Go>
  </>
);

const EMPTY = {
  icon: PhoneForwarded,
  title: "No orders yet",
  text: "Start with New order, or import many from a spreadsheet. Each shows here as its answers come in.",
};

export default page("cps.read", async (ctx, { query }) => {
  const [operators, orders, counts, drafts] = await Promise.all([
    listOperators(ctx),
    listOrders(ctx, query),
    countByStage(ctx, query.desk || undefined),
    countDrafts(ctx),
  ]);
  const desks = [...new Set(pairsAmong(operators).map(({ desk }) => desk))];
  const header = await cpsHeader(ctx, "Orders", desks.length > 0 && BUTTONS);
  if (desks.length === 0 && orders.items.length === 0)
    return (
      <>
        {header}
        <NoDesk />
      </>
    );

  const filters: Filter[] = [
    { name: "q", label: "Order or telephone number", kind: "search" },
    ...(desks.length > 1 ? [{ name: "desk", label: "Desk", choices: operatorChoices(desks) }] : []),
    { name: "stage", label: "Stage", choices: choicesOf(STAGES) },
    { name: "kind", label: "Type", choices: choicesOf(ORDER_KINDS) },
    { name: "attention", label: "Condition", choices: choicesOf({ overdue: "Overdue", review: "To review" }) },
    { name: "from", label: "Entered from", kind: "date" },
    { name: "to", label: "To", kind: "date" },
    ...(query.file ? [{ name: "file", label: "File", choices: [{ value: query.file, label: "In one file" }] }] : []),
  ];
  return (
    <>
      {header}
      <StageCounts counts={counts} query={query} />
      {drafts.map(({ desk, count }) => {
        const { name, batchMinutes } = operators.find(({ mailbox }) => mailbox === desk)!;
        return (
          <Notice
            key={desk}
            tone="info"
            action={
              <Act small action={sendOrdersAction} input={{ desk }}>
                Send now
              </Act>
            }
          >
            {name} has {counted(count, "draft")} to send.{" "}
            {batchMinutes > 0 && `It sends a batch every ${counted(batchMinutes, "minute")} in working hours.`}
          </Notice>
        );
      })}
      <ListCard
        path="/cps"
        query={query}
        page={orders}
        filters={filters}
        exportUrl={withQuery("/api/v1/cps/orders/csv", query)}
        empty={EMPTY}
      >
        <OrderTable orders={orders.items} />
      </ListCard>
    </>
  );
});
