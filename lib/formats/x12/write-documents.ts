import type {
  Delivery,
  DocumentBase,
  InvoiceLine,
  LineBase,
  Order,
  OrderResponse,
  Product,
  TradeParty,
  VatSubtotal,
} from "../documents/model";
import { withPlainLines, type InvoiceDraft } from "../documents/work-out-invoice";
import { cannotWrite, runs, type DocumentToWrite } from "../documents/writing";
import type { SegmentToWrite } from "../edi/write-segment";
import { builder, chunks, given, mapped, wrap, type Values } from "../grammar/build-segment";
import { normalise, sum } from "../grammar/decimal";
import { lookUp } from "../grammar/tables";
import type { MessageToWrite } from "../write-interchange";
import { X12 } from "./grammar";
import * as map from "./mappings";
import { addToHash } from "./totals-checker";

type Segments = SegmentToWrite[];
type Maybe = string | undefined;

const build = builder(X12);

/** A segment from its elements in order. */
function row(tag: string, ...values: (string | number | undefined)[]): SegmentToWrite {
  return build(tag, Object.fromEntries(values.map((value, i) => [tag + String(i + 1).padStart(2, "0"), value])));
}

const date = (qualifier: string, day: Maybe) => given(day, () => row("DTM", qualifier, day));
const reference = (qualifier: string, value: Maybe) => given(value, () => row("REF", qualifier, value));
const currency = (document: DocumentBase) => given(document.currency, (code) => row("CUR", "BY", code));
const retail = (price: Maybe) => given(price, () => row("CTP", "", "RTL", price));
const texts = (title: string, lines: string[] = []): Segments =>
  lines.length > 0 ? [row("N9", "L1", title), ...lines.map((line) => row("MSG", line))] : [];
const tax = (rate: VatSubtotal, values?: Values) =>
  build("TXI", { TXI01: "VA", TXI04: rate.vatCode && "VD", ...mapped(map.VAT_RATE, rate), ...values });

function party(role: string, details: TradeParty = {}): Segments {
  const { gln, code, name, address, vatNumber } = details;
  if (!gln && !code && !name) return [];
  const place = mapped(map.PLACE, details);
  return [
    row("N1", role, name, gln ? "UL" : code && "92", gln ?? code),
    ...chunks(address, 2).map((lines) => row("N3", ...lines)),
    ...(Object.values(place).some(Boolean) ? [build("N4", place)] : []),
    ...reference("IA", gln && code),
    ...reference("VX", vatNumber),
  ];
}

const parties = (document: DocumentBase) =>
  (["buyer", "supplier", "deliverTo"] as const).flatMap((role) => party(map.ROLES[role][0], document[role]));

function codes({ gtin, supplierCode, buyerCode }: Product): string[] {
  const type = gtin?.length === 12 ? "UP" : gtin?.length === 14 ? "UK" : "EN";
  return [
    ...(gtin ? [type, gtin] : []),
    ...(supplierCode ? ["VN", supplierCode] : []),
    ...(buyerCode ? ["BP", buyerCode] : []),
  ];
}

const described = ({ product }: LineBase) =>
  wrap(product.description, 80).map((text) => row("PID", "F", "", "", "", text));
const pack = ({ packSize }: LineBase) => given(packSize, () => row("PO4", packSize));

function priced(
  tag: string,
  line: LineBase & { unitPrice?: string },
  position: number,
  quantity = line.quantity,
): SegmentToWrite {
  return row(tag, line.number ?? position + 1, quantity, line.unit ?? "EA", line.unitPrice, "", ...codes(line.product));
}

function counts(count: number, quantities: Maybe[]): SegmentToWrite {
  return row(
    "CTT",
    count,
    quantities.reduce((hash, quantity = "0") => addToHash(hash, normalise(quantity)), 0),
  );
}

function writeOrder(order: Order): Segments {
  const [purpose] = lookUp<readonly string[]>(map.PURPOSES, order.purpose) ?? cannotWrite("An order chaser", "X12");
  if (order.variety === "return") cannotWrite("A returns order", "X12");
  if (order.lines.length === 0) cannotWrite("An order with no lines", "X12");
  // An 850 replaces the whole order, so a cancelled line is one for none.
  const quantities = order.lines.map((line) => (line.change === "cancelled" ? "0" : (line.quantity ?? line.measure)));
  return [
    build("BEG", { BEG01: purpose, BEG02: "SA", ...mapped(map.ORDER, order) }),
    ...currency(order),
    ...date("064", order.earliest),
    ...date("063", order.latest),
    ...texts("NOTES", order.notes),
    ...texts("DELIVERY", order.instructions),
    ...parties(order),
    ...order.lines.flatMap((line, i) => [
      priced("PO1", line, i, quantities[i]),
      ...retail(line.retailPrice),
      ...described(line),
      ...pack(line),
      ...reference("LI", line.reference),
      ...texts("NOTES", line.notes),
    ]),
    counts(order.lines.length, quantities),
  ];
}

function writeResponse(response: OrderResponse): Segments {
  const ordered = response.lines.map((line) => line.ordered ?? line.quantity);
  return [
    build("BAK", { BAK01: "00", BAK02: map.RESPONSES[response.status][0], ...mapped(map.RESPONSE, response) }),
    ...currency(response),
    ...texts("NOTES", response.notes),
    ...parties(response),
    ...response.lines.flatMap((line, i) => [
      priced("PO1", line, i, ordered[i]),
      ...described(line),
      ...pack(line),
      ...reference("LI", line.orderLine),
      row(
        "ACK",
        map.LINE_RESPONSES[line.status][0],
        line.quantity,
        line.quantity && (line.unit ?? "EA"),
        line.deliveryDate && "017",
        line.deliveryDate,
      ),
    ]),
    counts(ordered.length, ordered),
  ];
}

function writeDelivery(delivery: Delivery, time: string): Segments {
  const segments = [row("BSN", "00", delivery.number, delivery.date, time)];
  const shipped: Maybe[] = [];
  let levels = 0;
  const level = (parent: number | undefined, code: string, ...content: Segments): number => {
    segments.push(row("HL", ++levels, parent, code), ...content);
    return levels;
  };
  const marks = (id: string) => (/^\d{18}$/.test(id) ? row("MAN", "GM", `00${id}`) : row("MAN", "ZZ", id));
  const carrier = given(delivery.carrier, (name) => build("TD5", { TD505: name }));
  const shipment = level(
    undefined,
    "S",
    ...carrier,
    ...date("011", delivery.date),
    ...date("017", delivery.deliveryDate),
    ...parties(delivery),
  );
  let position = 0;
  for (const lines of runs(delivery.lines, (line) => mapped(map.ORDER_LINK, line))) {
    const order = level(
      shipment,
      "O",
      ...given(lines[0]!.orderNumber, () => build("PRF", mapped(map.ORDER_LINK, lines[0]))),
    );
    for (const line of lines) {
      const number = line.number ?? position + 1;
      position++;
      const item = (parent: number, quantity: Maybe): void => {
        shipped.push(quantity);
        level(
          parent,
          "I",
          row("LIN", number, ...codes(line.product)),
          row("SN1", "", quantity, line.unit ?? "EA"),
          ...pack(line),
          ...described(line),
          ...reference("LI", line.orderLine),
        );
      };
      const { packages = [], quantity = "0" } = line;
      if (packages.length === 0) item(order, line.quantity);
      else if (sum(packages.map((packed) => packed.quantity)) !== normalise(quantity))
        cannotWrite(`Line ${number}, whose packages do not add up to it,`, "X12");
      for (const { id, innerId, quantity } of packages) {
        const outer = level(order, innerId ? "T" : "P", marks(id));
        item(innerId ? level(outer, "P", marks(innerId)) : outer, quantity);
      }
    }
  }
  return [...segments, counts(levels, shipped)];
}

function writeInvoice(draft: InvoiceDraft): Segments {
  // IT1 has no amount, so the totals must follow from quantity and unit price.
  const invoice = withPlainLines(draft, "X12", (line) => ({ ...line, amount: undefined }));
  const { lines, totals, terms = {} } = invoice;
  const oneOrder =
    runs(lines, ({ orderNumber, orderDate }) => [orderNumber, orderDate]).length === 1 ? lines[0] : undefined;
  const ownOrder = (line: InvoiceLine, write: () => Segments) => (oneOrder || !line.orderNumber ? [] : write());
  const discounted = totals.settlementDiscount !== "0";
  return [
    build("BIG", {
      ...mapped(map.INVOICE, invoice),
      BIG03: oneOrder?.orderDate,
      BIG04: oneOrder?.orderNumber,
      BIG07: invoice.creditNote ? "CR" : undefined,
      BIG08: invoice.copy ? "07" : undefined,
    }),
    ...(invoice.notes ?? []).map((note) => row("NTE", "GEN", note)),
    ...currency(invoice),
    ...parties(invoice),
    ...(Object.values(terms).some(Boolean)
      ? [
          build("ITD", {
            ITD01: "01",
            ITD02: "3",
            ...mapped(map.TERMS, terms),
            ...(terms.discountPercent && { ITD04: terms.dueDate, ITD05: terms.days }),
          }),
        ]
      : []),
    ...lines.flatMap((line, i) => [
      priced("IT1", line, i),
      ...given(line.vatRate, () => tax(line)),
      ...retail(line.retailPrice),
      ...described(line),
      ...pack(line),
      ...ownOrder(line, () => reference("PO", line.orderNumber)),
      ...reference("LI", line.orderLine),
      ...reference("PK", line.deliveryNumber),
      ...ownOrder(line, () => date("004", line.orderDate)),
    ]),
    discounted
      ? row("TDS", totals.payableLate, totals.net, totals.payable, totals.settlementDiscount)
      : row("TDS", totals.payable),
    ...invoice.subtotals.map((rate) => tax(rate, { TXI02: rate.vat, TXI08: rate.taxable })),
    counts(
      lines.length,
      lines.map((line) => line.quantity),
    ),
  ];
}

export function writeX12Message(document: DocumentToWrite, sent: Date): MessageToWrite {
  switch (document.kind) {
    case "order":
      return { type: "850", segments: writeOrder(document) };
    case "order-response":
      return { type: "855", segments: writeResponse(document) };
    case "delivery":
      return { type: "856", segments: writeDelivery(document, sent.toISOString().slice(11, 16)) };
    case "invoice":
      return { type: "810", segments: writeInvoice(document) };
    case "price-list":
      return cannotWrite("A price list", "X12");
  }
}
