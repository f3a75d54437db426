import type { Database } from "@/lib/platform/context";
import { addDays } from "@/lib/platform/time";
import type { LoadedOrder } from "../orders/get-order";
import { type Filled, rowsOf } from "./draft-parts";
import type { DraftRequest } from "./drafts";
import { deliveredIn, routeFor, wantsAsn } from "./route";
import { loadOrders, MOST_ORDERS } from "./send-delivery";
import { recallDetails } from "./supplier-details";

export async function draftDelivery(
  db: Database,
  order: LoadedOrder,
  request: DraftRequest,
  now: Date,
): Promise<Filled> {
  const format = deliveredIn(order.placed.format);
  const route = await routeFor(db, order, "delivery", format);
  const orders = await loadOrders({ db, now }, order, request.with ?? []);
  const open = orders.flatMap((each) =>
    rowsOf(each, (line) => line.undelivered !== "0").map((row) => ({ row, id: each.summary.id })),
  );
  const { buyer, supplier, test } = order.pair;
  const others = await db.tradeOrder.findMany({
    where: {
      ...{ buyer: { code: buyer }, supplier: { code: supplier }, test, deliverTo: order.summary.deliverTo },
      id: { notIn: orders.map(({ summary }) => summary.id) },
      stage: { in: ["new", "acknowledged", "part-delivered"] },
      number: { not: "" },
    },
    select: { id: true, number: true },
    orderBy: { id: "desc" },
    take: MOST_ORDERS,
  });
  const [wanted, tomorrow] = [order.header.earliest ?? order.header.latest ?? "", addDays(order.today, 1)];
  const values = {
    ...{ id: request.id, format, vendorCode: order.header.supplier.code ?? "", storage: "0001" as const },
    deliveryDate: wanted >= order.today && wanted <= addDays(order.today, 30) ? wanted : tomorrow,
    ssccPrefix: (await recallDetails(db, supplier)).ssccPrefix ?? "",
    lines: open.map(({ row, id: orderId }) => {
      const quantity = row.location === open[0]!.row.location ? row.undelivered : "0";
      return { order: orderId, line: row.id, quantity, final: false, pallets: [] };
    }),
  };
  const choices = others.map((other) => ({ value: String(other.id), label: other.number }));
  return { values, rows: open.map(({ row }) => row), asn: wantsAsn(route), choices };
}
