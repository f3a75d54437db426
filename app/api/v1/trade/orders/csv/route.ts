import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import type { CsvColumns } from "@/lib/platform/csv";
import { listOrders, type OrderSummary } from "@/lib/trade/orders/list-orders";
import type { LineSummary } from "@/lib/trade/orders/settle-orders";
import { STAGES } from "@/lib/trade/words";

const COLUMNS: CsvColumns<{ order: OrderSummary; line?: LineSummary }> = {
  Order: ({ order }) => order.number,
  Status: ({ order }) => STAGES[order.stage],
  Buyer: ({ order }) => order.buyer.mailbox,
  Supplier: ({ order }) => order.supplier.mailbox,
  Date: ({ order }) => order.date,
  Due: ({ order }) => order.dueOn,
  Mismatched: ({ order }) => (order.mismatched ? "Yes" : "No"),
  Line: ({ line }) => line?.reference ?? line?.number,
  Product: ({ line }) => line?.product,
  Description: ({ line }) => line?.description,
  "Deliver to": ({ line }) => line?.location,
  Ordered: ({ line }) => line?.quantity,
  Delivered: ({ line }) => line?.delivered,
  Invoiced: ({ line }) => line?.invoiced,
  Outstanding: ({ line }) => line?.outstanding,
  "Unit price": ({ line }) => line?.unitPrice,
  Currency: ({ order }) => order.currency,
};

/** A row for each line. */
export const GET = api("orders.read", (ctx, { query }) =>
  csvResponse("orders.csv", COLUMNS, async (paging) => {
    const { items, next } = await listOrders(ctx, { ...query, ...paging });
    return {
      next,
      items: items.flatMap((order) =>
        (order.lines.length > 0 ? order.lines : [undefined]).map((line) => ({ order, line })),
      ),
    };
  }),
);
