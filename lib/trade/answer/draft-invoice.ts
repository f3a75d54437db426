import { compare, subtract, sum } from "@/lib/formats/grammar/decimal";
import type { Database } from "@/lib/platform/context";
import { findItems } from "../catalogue/search-catalogue";
import { codeKey, productCode } from "../keys";
import { least } from "../orders/apply-answers";
import type { LoadedOrder } from "../orders/get-order";
import type { FollowedLine } from "../orders/model";
import { type Filled, money, rowsOf } from "./draft-parts";
import type { DraftRequest } from "./drafts";
import { uninvoicedOf } from "./offers";
import { deliveredIn, isBookTrade, routeFor } from "./route";
import { recallDetails } from "./supplier-details";

/** What each delivery of a line has left to invoice. Invoices that quote none of them are set against the earliest. */
function uninvoicedParts(line: FollowedLine, total: string): { deliveryNumber: string; quantity: string }[] {
  if (line.deliveries.length === 0) return [{ deliveryNumber: "", quantity: total }];
  let left = total;
  return line.deliveries
    .toReversed()
    .flatMap(({ number, quantity: delivered }) => {
      const quoting = line.invoices.filter(({ deliveryNumber }) => codeKey(deliveryNumber) === codeKey(number));
      const quantity = least(left, subtract(delivered, sum(quoting.map((each) => each.quantity))));
      if (compare(quantity, "0") <= 0) return [];
      left = subtract(left, quantity);
      return [{ deliveryNumber: number, quantity }];
    })
    .reverse();
}

export async function draftInvoice(db: Database, order: LoadedOrder, request: DraftRequest): Promise<Filled> {
  const format = deliveredIn(order.placed.format);
  const bookTrade = isBookTrade(await routeFor(db, order, "invoice", format));
  const uninvoiced = uninvoicedOf(order);
  const all = rowsOf(order, (line) => uninvoiced(line) !== "0").flatMap((row) =>
    uninvoicedParts(row, uninvoiced(row)).map((part) => ({ row, ...part })),
  );
  const deliveries = [...new Set(all.map(({ deliveryNumber }) => deliveryNumber))].filter(Boolean);
  // BIC wants one invoice for each delivery note.
  const only = request.delivery ?? (bookTrade ? deliveries[0] : undefined);
  const parts = all.filter(({ deliveryNumber }) => !only || deliveryNumber === only);
  parts.sort((a, b) => deliveries.indexOf(a.deliveryNumber) - deliveries.indexOf(b.deliveryNumber));
  const listed = await findItems(
    db,
    order.pair,
    parts.map(({ row }) => productCode(row.product)),
    order.today,
  );
  const details = { ...order.header.supplier, ...(await recallDetails(db, order.pair.supplier)) };
  const values = {
    ...{ id: request.id, format, date: order.today, days: "30", vatRate: "20", charges: [] },
    ...{
      vatNumber: details.vatNumber ?? "",
      address: details.address?.join("\n") ?? "",
      postcode: details.postcode ?? "",
    },
    lines: parts.map(({ row, deliveryNumber, quantity }) => {
      const [item, agreed] = [listed.get(codeKey(productCode(row.product))), row.answer?.unitPrice ?? row.unitPrice];
      const zeroRated = bookTrade || format === "x12" || /^97[89]/.test(row.product.gtin ?? "");
      const listedCode = (["S", "Z", "A"] as const).find((code) => code === item?.price?.vatCode);
      const vatCode = listedCode ?? (zeroRated ? "Z" : "S");
      // A retail price includes any VAT, so it is the list price only where there is none.
      const retail = vatCode === "Z" ? (row.retailPrice ?? item?.price?.price) : undefined;
      return {
        ...{ line: row.id, deliveryNumber, vatCode, price: money(agreed ?? retail) },
        quantity: row.location === parts[0]!.row.location ? quantity : "0",
        discountPercent: agreed ? "" : (row.discountPercent ?? ""),
      };
    }),
  };
  const choices = deliveries.map((number) => ({ value: number, label: number }));
  return { values, rows: parts.map(({ row }) => row), choices };
}
