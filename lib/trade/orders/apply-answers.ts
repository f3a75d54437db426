import type { Delivery, Invoice, LineBase, OrderLink, OrderResponse } from "@/lib/formats";
import { add, compare, negate, subtract } from "@/lib/formats/grammar/decimal";
import { locationOf, productCode } from "../keys";
import { ANSWERS } from "../words";
import { goodsIn, linesByOrder, priceDifferences } from "./invoice-lines";
import { isSubstitute, LineIndex, nameLine } from "./line-index";
import type { Filed, FollowedLine, OrderState, Remark } from "./model";
import { dayOf } from "./standing";

export const least = (a: string, b: string): string => (compare(a, b) < 0 ? a : b);
export const isPositive = (value: string): boolean => compare(value, "0") > 0;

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
    return goodsIn(linesByOrder(filed.data).get(filed.quoted) ?? []).flatMap(({ line: given, place }) => {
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
      this.state.strays.push({ linkId: filed.linkId, fileId: filed.fileId, place, text, segment: given.source?.first });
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
