import type { InvoiceLine, LineBase, OrderLink } from "@/lib/formats";
import { add, multiply, near, showAmount } from "@/lib/formats/grammar/decimal";
import { groupBy } from "@/lib/platform/group-by";
import { productCode } from "../keys";
import { CHARGE_CODE } from "../words";
import type { FollowedLine } from "./model";

type Placed<Line> = { line: Line; place: number }[];

/** EDIFACT and X12 lines have no mark for a sundry charge, so there it is known by its code in BIC's list. */
const isCharge = (line: InvoiceLine): boolean =>
  !!line.charge || (!line.orderLine && !line.product.gtin && CHARGE_CODE.test(line.product.supplierCode ?? ""));

/** One line for each product. A mixed-rate one comes as a whole and its parts, or as its parts alone. */
export function goodsIn(lines: Placed<InvoiceLine>): Placed<InvoiceLine> {
  const goods: Placed<InvoiceLine> = [];
  const same = (line: InvoiceLine): string =>
    [productCode(line.product), line.orderLine, line.deliveryNumber, line.quantity].join();
  for (const { line, place } of lines) {
    if (isCharge(line) || line.mixed === "part") continue;
    const before = goods.at(-1);
    if (before && before.line.vatRate !== line.vatRate && same(before.line) === same(line)) {
      before.line = { ...before.line, unitPrice: add(before.line.unitPrice ?? "0", line.unitPrice) };
    } else goods.push({ line, place });
  }
  return goods;
}

const sorted = new WeakMap<object, Map<string, Placed<unknown>>>();

/** A document's lines by the order that each quotes. One invoice may serve thousands of orders, so it is kept. */
export function linesByOrder<Line extends OrderLink & LineBase>(document: {
  lines: Line[];
}): Map<string, Placed<Line>> {
  if (!sorted.has(document)) {
    const placed = document.lines.map((line, place) => ({ line, place }));
    const goods = placed.filter(({ line }) => line.orderNumber || !isCharge(line));
    sorted.set(
      document,
      groupBy(goods, ({ line }) => line.orderNumber ?? ""),
    );
  }
  return sorted.get(document) as Map<string, Placed<Line>>;
}

/** A unit price that was worked back from a line's cost carries the rounding of both. */
export function priceDifferences(ordered: FollowedLine, given: InvoiceLine): string[] {
  const quantity = given.quantity?.replace("-", "") ?? "1";
  const slack = add("0.006", multiply(quantity, "0.00005"));
  const figures = [
    [
      "a price of",
      ordered.unitPrice,
      given.unitPrice,
      (a, b) => near(multiply(a, quantity), multiply(b, quantity), slack),
      "",
    ],
    ["a retail price of", ordered.retailPrice, given.retailPrice, (a, b) => a === b, ""],
    ["a discount of", ordered.discountPercent, given.discountPercent, (a, b) => a === b, "%"],
  ] satisfies [string, string | undefined, string | undefined, (a: string, b: string) => boolean, string][];
  return figures.flatMap(([what, asked, charged, agree, unit]) => {
    const show = (value: string): string => (unit ? value + unit : showAmount(value));
    return asked && charged && !agree(asked, charged) ? [`${what} ${show(charged)}, not ${show(asked)}`] : [];
  });
}
