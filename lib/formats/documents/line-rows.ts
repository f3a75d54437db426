import { showAmount } from "../grammar/decimal";
import type { EdiDocument } from "./model";

type Line<K extends EdiDocument["kind"]> = Extract<EdiDocument, { kind: K }>["lines"][number];
type Cells = Partial<Record<(typeof LINE_COLUMNS)[number], string>>;

// prettier-ignore
export const LINE_COLUMNS = [
  "Document", "Number", "Date", "Line", "Order", "Order line", "GTIN", "Supplier's code", "Buyer's code", "Description",
  "Quantity", "Unit", "Pack size", "Unit price", "Retail price", "Discount %", "Amount", "Currency", "VAT code", "VAT %", "Status", "Packages",
] as const;

const money = (value: string | undefined): string | undefined => value && showAmount(value);

function cellsOf(line: Line<EdiDocument["kind"]>): Cells {
  const any: Partial<
    Omit<Line<"invoice">, "change"> & Pick<Line<"order">, "reference" | "measure"> & Pick<Line<"delivery">, "packages">
  > & { status?: string; change?: string } = line;
  const price = "prices" in line ? line.prices[0] : undefined;
  return {
    Line: line.number,
    Order: any.orderNumber,
    "Order line": any.orderLine ?? any.reference,
    GTIN: line.product.gtin,
    "Supplier's code": line.product.supplierCode,
    "Buyer's code": line.product.buyerCode,
    Description: line.product.description,
    Quantity: line.quantity ?? any.measure,
    Unit: line.unit,
    "Pack size": line.packSize,
    "Unit price": money(any.unitPrice),
    "Retail price": money(any.retailPrice ?? price?.price),
    "Discount %": any.discountPercent,
    // The parts of a mixed-rate product carry its amount, so that the column adds up.
    Amount: any.mixed === "whole" ? undefined : any.amount && (any.credit ? "-" : "") + showAmount(any.amount),
    Currency: price?.currency,
    "VAT code": any.vatCode ?? price?.vatCode,
    "VAT %": any.vatRate,
    Status: ("availability" in line ? line.availability : undefined) ?? any.status ?? any.change,
    Packages: any.packages?.map(({ id, quantity }) => (quantity ? `${id} (${quantity})` : id)).join(", "),
  };
}

/** A row under `LINE_COLUMNS` for each line, or for each price of a price list. The cells are not yet quoted. */
export function lineRows(document: EdiDocument): string[][] {
  const lines =
    document.kind !== "price-list"
      ? document.lines
      : document.lines.flatMap((line) =>
          line.prices.length > 1 ? line.prices.map((price) => ({ ...line, prices: [price] })) : line,
        );
  const order =
    document.kind === "order" ? document.number : document.kind === "order-response" ? document.orderNumber : undefined;
  const shared: Cells = {
    Document: document.kind,
    Number: document.number,
    Date: document.date,
    Currency: document.currency,
    Order: order,
  };
  return lines.map((line) => {
    const cells = cellsOf(line);
    return LINE_COLUMNS.map((column) => cells[column] ?? shared[column] ?? "");
  });
}
