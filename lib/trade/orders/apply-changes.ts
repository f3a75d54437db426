import type { Order, OrderLine } from "@/lib/formats";
import { showAmount } from "@/lib/formats/grammar/decimal";
import { formatDay } from "@/lib/platform/time";
import { codeKey, locationOf, productCode } from "../keys";
import { isSubstitute, LineIndex, nameLine } from "./line-index";
import type { Filed, FollowedLine, OrderState, Remark } from "./model";
import { dayOf } from "./standing";

const quantityOf = ({ quantity, measure }: OrderLine): string => quantity ?? measure ?? "0";

/** Applies the buyer's documents to an order, one at a time, and says what each changed. */
export class OrderChanges {
  /** The transmission that last placed each line. Its other messages add to the order, and do not restate it. */
  private readonly placedIn = new Map<FollowedLine, string>();
  private readonly ids = new Map<string, number>();

  constructor(private readonly state: OrderState) {}

  apply(filed: Filed<Order>): Remark[] {
    const { state } = this;
    const { data: order, fileId } = filed;
    const location = locationOf(order.deliverTo);
    const transmission = `${fileId} ${order.origin?.interchange}`;
    // M&S sends one message for each depot, all under one order number.
    const bySite = order.variety === "final" || order.variety === "depot-split" || this.hasSites();
    const scope = state.lines.filter(
      (line) =>
        (!bySite || line.location === location) &&
        (order.purpose !== "new" || this.placedIn.get(line) !== transmission),
    );
    const changes: Remark[] = [];
    const say = (line: FollowedLine, what: string, from?: OrderLine): void => {
      const text = `${nameLine(line)}${bySite && line.location ? ` to ${line.location}` : ""}: ${what}`;
      changes.push({ text, segment: from?.source?.first });
    };
    const cancel = (line: FollowedLine, from?: OrderLine): void => {
      if (line.cancelled) return;
      say(line, `all ${line.quantity} cancelled`, from);
      Object.assign(line, { cancelled: { on: dayOf(filed), quantity: line.quantity }, quantity: "0" });
    };

    const states = order.purpose === "new" || order.purpose === "amendment";
    const isReturn = order.variety === "return" && state.header.variety !== "return";
    if (states && !isReturn) changes.push(...this.restate(order, bySite));
    const [index, left] = [new LineIndex(scope), new Set(scope)];
    order.lines.forEach((given, place) => {
      const chosen = filed.choices[place] && state.lines.find(({ id }) => id === filed.choices[place]);
      const line = chosen || findChanged(index, given, filed).find((each) => left.has(each));
      if (line) left.delete(line);
      const dropped = given.change === "cancelled" || (order.purpose === "amendment" && quantityOf(given) === "0");
      if (!line && states && !isReturn) {
        const added = this.add(given, location, filed);
        if (order.purpose === "new") this.placedIn.set(added, transmission);
        if (dropped) cancel(added, given);
        else if (filed !== state.placed) say(added, `${added.quantity} added`, given);
      } else if (!line) {
        const text = `${nameLine(given)} is not on the order`;
        state.strays.push({ linkId: filed.linkId, fileId: filed.fileId, place, text, segment: given.source?.first });
      } else if (isReturn) {
        line.returned = dropped ? undefined : quantityOf(given);
        say(line, `${line.returned ?? "none"} to be returned`, given);
      } else if (order.purpose === "chaser") say(line, `${quantityOf(given)} chased`, given);
      else if (order.purpose === "cancellation" || dropped) cancel(line, given);
      else {
        if (order.purpose === "new") this.placedIn.set(line, transmission);
        for (const what of update(line, given, location)) say(line, what, given);
      }
    });

    if (isReturn || !coversAll(filed)) return changes;
    for (const line of left) {
      if (order.purpose === "new") say(line, "left out");
      else cancel(line);
    }
    if (order.purpose === "new") state.lines = state.lines.filter((line) => !left.has(line));
    return changes;
  }

  private hasSites(): boolean {
    const { lines } = this.state;
    return lines.some(({ location }) => location !== lines[0]!.location);
  }

  private restate({ lines: _, ...order }: Order, bySite: boolean): Remark[] {
    const { header, sites } = this.state;
    const [from, to] = [locationOf(header.deliverTo), locationOf(order.deliverTo)];
    const dates = Object.entries({ earliest: "Deliver from", latest: "Deliver by" }).flatMap(([name, label]) => {
      const [was, now] = [header[name as "latest"], order[name as "latest"]];
      return now && now !== was ? [`${label}: ${was ? `${formatDay(was)} → ` : ""}${formatDay(now)}`] : [];
    });
    const moved = order.purpose === "amendment" && !bySite && from && to && from !== to;
    if (moved) for (const line of this.state.lines) line.location = to;
    if (order.deliverTo) sites.set(to, { ...sites.get(to), ...order.deliverTo });
    const kept = {
      number: header.number,
      date: header.date ?? order.date,
      variety: header.variety,
      origin: header.origin,
    };
    const parties = { buyer: { ...header.buyer, ...order.buyer }, supplier: { ...header.supplier, ...order.supplier } };
    this.state.header = { ...header, ...order, ...parties, ...kept };
    return [...dates, ...(moved ? [`Deliver to: ${from} → ${to}`] : [])].map((text) => ({ text }));
  }

  private add(given: OrderLine, location: string, { format, data }: Filed<Order>): FollowedLine {
    const { change: _, source: __, ...line } = given;
    const { lines } = this.state;
    const name = `${location}/${codeKey(line.reference ?? productCode(line.product))}`;
    const repeat = (this.ids.get(name) ?? 0) + 1;
    this.ids.set(name, repeat);
    const quantity = quantityOf(given);
    // TRADACOMS numbers lines by their place in each message, so an amendment's numbers are not the order's.
    const number =
      (format === "tradacoms" && data.purpose !== "new" ? undefined : line.number) ?? `${lines.length + 1}`;
    const totals = {
      deliveries: [],
      invoices: [],
      delivered: "0",
      invoiced: "0",
      undelivered: "0",
      outstanding: "0",
      differences: [],
    };
    lines.push(
      Object.assign(line, totals, { id: `${name}/${repeat}`, number, location, quantity, original: quantity }),
    );
    return lines.at(-1)!;
  }
}

/** Whether the lines that it leaves out are gone too. */
function coversAll({ data: { purpose, variety, partial, lines }, format }: Filed<Order>): boolean {
  if (purpose === "new" || variety === "depot-split") return true;
  if (purpose === "cancellation") return format !== "tradacoms" || lines.length === 0;
  return (
    purpose === "amendment" &&
    format !== "tradacoms" &&
    !partial &&
    lines.length > 0 &&
    !lines.some(({ change }) => change)
  );
}

function findChanged(index: LineIndex, given: OrderLine, { format, data }: Filed<Order>): FollowedLine[] {
  const { reference, number, product } = given;
  const numbered = format === "tradacoms" ? [] : index.byReference(number);
  const referred = reference
    ? index.byReference(reference)
    : numbered.filter((line) => !isSubstitute(line.product, product));
  // In an amendment, a new reference is a new line, even for a product that is already on the order.
  const adds = !!reference && data.purpose === "amendment";
  return [...referred, ...index.byProduct(product).filter((line) => !adds || !line.reference)];
}

function update(line: FollowedLine, given: OrderLine, location: string): string[] {
  const { change: _, source: __, number: ___, product, ...fields } = given;
  const [quantity, { unitPrice }] = [given.quantity ?? given.measure ?? line.quantity, given];
  const substitute = isSubstitute(line.product, product);
  const changes = [
    substitute && `now for ${productCode(product)}`,
    quantity !== line.quantity && `quantity ${line.quantity} → ${quantity}`,
    unitPrice &&
      unitPrice !== line.unitPrice &&
      `price ${line.unitPrice ? `${showAmount(line.unitPrice)} → ` : ""}${showAmount(unitPrice)}`,
  ];
  Object.assign(line, fields, { quantity, cancelled: undefined, location: location || line.location });
  line.product = substitute ? product : { ...line.product, ...product };
  return changes.filter((change): change is string => !!change);
}
