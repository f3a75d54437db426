import type { Delivery, Invoice, InvoiceLine, LineBase, OrderLink, OrderResponse } from "@/lib/formats";
import { add, compare, multiply, near, negate, showAmount, subtract } from "@/lib/formats/grammar/decimal";
import { groupBy, locationOf, productCode } from "../keys";
import { ANSWERS } from "../words";
import { isSubstitute, LineIndex, nameLine } from "./line-index";
import type { Filed, FollowedLine, OrderState, Remark } from "./model";
import { dayOf } from "./standing";

type Placed<Line> = { line: Line; place: number }[];

/** EDIFACT and X12 lines have no mark for a sundry charge, so there it is known by its code in BIC's list. */
export const CHARGE_CODE = /^Z\d\d$/;
const isCharge = (line: InvoiceLine): boolean =>
  !!line.charge || (!line.orderLine && !line.product.gtin && CHARGE_CODE.test(line.product.supplierCode ?? ""));

/** One line for each product. A mixed-rate one comes as a whole and its parts, or as its parts alone. */
function goodsOf(lines: Placed<InvoiceLine>): Placed<InvoiceLine> {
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

export const least = (a: string, b: string): string => (compare(a, b) < 0 ? a : b);
export const isPositive = (value: string): boolean => compare(value, "0") > 0;

/** A unit price that was worked back from a line's cost carries the rounding of both. */
function priceDifferences(ordered: FollowedLine, given: InvoiceLine): string[] {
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

/** Attaches the supplier's documents to the lines of an order that the buyer has finished changing. */
export class OrderAnswers {
  private readonly index: LineIndex;
  private readonly byId: Map<string, FollowedLine>;

  constructor(private readonly state: OrderState) {
    this.index = new LineIndex(state.lines);
    this.byId = new Map(state.lines.map((line) => [line.id, line]));
  }

  respond(filed: Filed<OrderResponse>): Remark[] {
    const { status, lines, notes = [] } = filed.data;
    // The lines that it does not name go with the whole.
    for (const line of this.state.lines) {
      if (status !== "changed" || !line.answer) line.answer = { status: status === "rejected" ? status : "accepted" };
    }
    const changes = lines.flatMap((given, place) => {
      const found = this.find(filed, given, place);
      const line = found.find(({ number }) => number === given.number) ?? found[0];
      if (!line) return [];
      const { quantity, unitPrice, deliveryDate } = given;
      const reason = given.texts?.[0]?.text;
      line.answer = { status: given.status, quantity, unitPrice, deliveryDate, reason };
      const text = `${nameLine(line)}: ${(reason ?? ANSWERS[given.status]).toLowerCase()}`;
      return given.status === "accepted" ? [] : [{ text, segment: given.source?.first }];
    });
    return [{ text: [ANSWERS[status], ...notes].join(". ") }, ...changes];
  }

  deliver(filed: Filed<Delivery>): Remark[] {
    return (linesByOrder(filed.data).get(filed.quoted) ?? []).flatMap(({ line: given, place }) =>
      this.share(filed, given, place, "delivered", given.quantity ?? "0").map(({ line, movement }) => {
        line.deliveries.push(movement);
        line.final ||= given.final;
        const text = `${nameLine(line)}: ${movement.quantity} delivered${given.final ? ", and no more will come" : ""}`;
        return { text, segment: given.source?.first };
      }),
    );
  }

  invoice(filed: Filed<Invoice>): Remark[] {
    const { creditNote, currency, number } = filed.data;
    const ordered = this.state.header.currency;
    return goodsOf(linesByOrder(filed.data).get(filed.quoted) ?? []).flatMap(({ line: given, place }) => {
      const { quantity = "0", credit, deliveryNumber, unitPrice } = given;
      const signed = creditNote || credit ? negate(quantity.replace("-", "")) : quantity;
      return this.share(filed, given, place, "invoiced", signed).map(({ line, movement }) => {
        line.invoices.push({ ...movement, deliveryNumber, unitPrice });
        const foreign = currency && ordered && currency !== ordered;
        const differences = foreign ? [`prices in ${currency}, not ${ordered}`] : priceDifferences(line, given);
        for (const what of creditNote ? [] : differences) {
          line.differences.push({ about: "price", text: `Invoice ${number} has ${what}` });
        }
        return { text: `${nameLine(line)}: ${movement.quantity} invoiced`, segment: given.source?.first };
      });
    });
  }

  private find(filed: Filed, given: LineBase & OrderLink, place: number): FollowedLine[] {
    const chosen = this.byId.get(filed.choices[place] ?? "");
    if (chosen) return [chosen];
    const found = this.index.find(given.orderLine, given.product, locationOf(filed.data.deliverTo));
    if (found.length === 0) {
      const text = `${nameLine({ ...given, number: given.number ?? `${place + 1}` })} is not on the order`;
      this.state.strays.push({ linkId: filed.linkId, place, text, segment: given.source?.first });
    } else if (isSubstitute(found[0]!.product, given.product)) {
      const text = `${productCode(given.product)} is given in its place, in file ${filed.fileId}`;
      found[0]!.differences.push({ about: "product", text });
    }
    return found;
  }

  /** A product that is on several lines fills them in turn, and the last takes what is over. */
  private share(
    filed: Filed,
    given: LineBase & OrderLink,
    place: number,
    total: "delivered" | "invoiced",
    all: string,
  ) {
    const found = this.find(filed, given, place);
    const { documentId, data } = filed;
    let left = all;
    return found.flatMap((line, at) => {
      if (left === "0" && found.length > 1) return [];
      const room = subtract(line.quantity, line[total]);
      const quantity = at === found.length - 1 ? left : isPositive(room) ? least(left, room) : undefined;
      if (quantity === undefined) return [];
      left = subtract(left, quantity);
      line[total] = add(line[total], quantity);
      return [{ line, movement: { documentId, number: data.number, date: data.date ?? dayOf(filed), quantity } }];
    });
  }
}
