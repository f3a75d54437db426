import type { ReactNode } from "react";
import { formatDay } from "@/lib/platform/time";
import type { OrderSummary } from "@/lib/trade/orders/list-orders";
import { Card } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo, withQuery } from "../ui/links";
import { formatMoney } from "../ui/money";
import { Table } from "../ui/table";
import { Standing } from "./parts";

export function OrderTable({ orders }: { orders: OrderSummary[] }): ReactNode {
  return (
    <Table
      label="Orders"
      rows={orders}
      keyOf={({ id }) => id}
      columns={[
        {
          title: "Order",
          cell: ({ id, number, variety }) => (
            <>
              <Link href={pathTo.tradeOrder(id)}>{number || "No number"}</Link>
              {variety === "return" && <span className="text-xs text-soft"> return</span>}
            </>
          ),
        },
        { title: "Status", cell: (order) => <Standing {...order} /> },
        { title: "Buyer", cell: ({ buyer }) => buyer.name },
        { title: "Supplier", cell: ({ supplier }) => supplier.name },
        { title: "Ordered", spare: true, cell: ({ date }) => formatDay(date) },
        { title: "Due", cell: ({ dueOn }) => dueOn && formatDay(dueOn) },
        { title: "Lines", right: true, spare: true, cell: ({ lines }) => lines.length },
        { title: "Value", right: true, cell: ({ value, currency }) => value && formatMoney(value, currency) },
      ]}
    />
  );
}

/** For a file's page: the orders that its documents are about. */
export function FileOrders({
  fileId,
  items,
  next,
}: {
  fileId: number;
  items: OrderSummary[];
  next: string | null;
}): ReactNode {
  if (items.length === 0) return null;
  const all = withQuery("/trade", { fileId, traffic: items[0]!.test ? "test" : "" });
  return (
    <Card title="Orders" aside={next && <Link href={all}>All its orders</Link>}>
      <OrderTable orders={items} />
    </Card>
  );
}
