import type {
  Amounts,
  Delivery,
  DeliveryLine,
  InvoiceLine,
  Order,
  OrderLine,
  PriceLine,
  PriceList,
} from "../documents/model";
import { linesByRate, type WorkedInvoice } from "../documents/work-out-invoice";
import { runs } from "../documents/writing";
import type { SegmentToWrite } from "../edi/write-segment";
import { given, mapped, wrap, type Values } from "../grammar/build-segment";
import { normalise, round, toUnits } from "../grammar/decimal";
import { codeFor } from "../grammar/tables";
import { ADJUSTMENTS, columnsOf, type TotalsTag } from "./invoice-columns";
import * as map from "./mappings";
import {
  coded,
  narrativeRows,
  productValues,
  referenceRows,
  writeLocation,
  writeNarrative,
  type Writing,
} from "./write-parts";

const hasAny = (values: Values): boolean =>
  Object.values(values).some((value) => (typeof value === "object" ? value.length > 0 : value !== undefined));

/** An optional segment, left out if it would be empty. */
function optional({ build }: Writing, tag: string, values: Values, numbers: Values = {}): SegmentToWrite[] {
  return hasAny(values) ? [build(tag, { ...numbers, ...values })] : [];
}

function implied(value: string | undefined, places: number, name: string): string | undefined {
  if (value !== undefined && round(value, places) !== normalise(value))
    throw new Error(`${name} has at most ${places} decimals, so "${value}" cannot be written.`);
  return value && String(toUnits(value, places));
}

function writeOrderLine(writing: Writing, line: OrderLine, SEQA: number): SegmentToWrite[] {
  const texts = [
    ...coded("074", implied(line.retailPrice, 2, "A retail price")),
    ...coded("095", implied(line.discountPercent, 3, "A discount")),
    ...(line.texts ?? []),
  ];
  const change = line.change ? [{ GNAR: codeFor(map.LINE_CHANGES, line.change) }] : [];
  return [
    writing.build("OLD", {
      SEQA,
      ...productValues(line),
      ...mapped(map.ORDER_LINE, line),
      TFIN: codeFor(map.BACK_ORDERS, line.backOrder),
    }),
    ...writeNarrative(
      writing,
      [SEQA],
      [...referenceRows(writing, line.reference), ...change, ...narrativeRows(texts, line.notes)],
    ),
  ];
}

export function writeOrder(writing: Writing, order: Order): SegmentToWrite[] {
  const { build, conventions } = writing;
  const { notes = [], texts = [] } = order;
  const marked = order.variety === "return" && !notes.includes(map.RETURN_ORDER) ? [map.RETURN_ORDER, ...notes] : notes;
  return [
    writeLocation(writing, order),
    build("ORD", {
      ...mapped(map.ORDER, order),
      ORCD: conventions.orderCode ? (order.purpose === "amendment" ? "A" : "N") : undefined,
    }),
    ...optional(writing, "DIN", { ...mapped(map.ORDER_DATES, order), DINS: order.instructions }),
    ...writeNarrative(
      writing,
      [],
      narrativeRows([...coded("073", conventions.currency ? (order.currency ?? "GBP") : undefined), ...texts], marked),
    ),
    ...order.lines.flatMap((line, i) => writeOrderLine(writing, line, i + 1)),
    build("OTR", { LORD: order.lines.length }),
  ];
}

function writeDeliveryLine(writing: Writing, line: DeliveryLine, SEQA: number, SEQB: number): SegmentToWrite[] {
  const pallets = (line.packages ?? []).map((packed) => ({
    ...mapped(map.PACKED, packed),
    RTEX: ["043", line.orderLine, "230", undefined, packed.storage && "230", undefined, packed.site && "165"],
  }));
  const texts = [
    ...coded("183", codeFor(map.YES_NO, line.final)),
    ...coded("043", pallets.length > 0 ? undefined : line.orderLine),
    ...(line.texts ?? []),
  ];
  return [
    writing.build("DLD", { SEQA, SEQB, ...productValues(line), ...mapped(map.DELIVERY_LINE, line) }),
    ...writeNarrative(writing, [SEQA, SEQB], [...narrativeRows(texts, line.notes), ...pallets]),
  ];
}

export function writeDelivery(writing: Writing, delivery: Delivery): SegmentToWrite[] {
  const { build } = writing;
  return [
    writeLocation(writing, delivery),
    build("DEL", mapped(map.DELIVERY, delivery)),
    ...optional(writing, "DNS", { SDIN: codeFor(map.YES_NO, delivery.split) }),
    ...writeNarrative(writing, [], narrativeRows(delivery.texts, delivery.notes)),
    ...runs(delivery.lines, (line) => mapped(map.ORDER_LINK, line)).flatMap((lines, a) => [
      build("ORF", { SEQA: a + 1, ...mapped(map.ORDER_LINK, lines[0]) }),
      ...lines.flatMap((line, b) => writeDeliveryLine(writing, line, a + 1, b + 1)),
    ]),
    build("DTR", { LDEL: delivery.lines.length }),
  ];
}

/** The conditional amounts are left out unless they say something. */
export function amountValues(tag: TotalsTag, amounts: Amounts): Values {
  const idle = new Set<string>(ADJUSTMENTS.filter((name) => amounts[name] === "0"));
  if (amounts.settlementDiscount === "0") idle.add("payableLate");
  return Object.fromEntries(columnsOf(tag).map(([name, path]) => [path, idle.has(name) ? undefined : amounts[name]]));
}

/** Every line comes under an order, so a charge that names none stays with the line before it. */
function placeCharges(lines: readonly InvoiceLine[]): InvoiceLine[] {
  let previous: InvoiceLine | undefined;
  return lines.map((line) => {
    if (!line.charge || line.orderNumber || !previous) return (previous = line);
    const { orderNumber, orderDate, deliveryNumber, deliveryDate } = previous;
    return { ...line, orderNumber, orderDate, deliveryNumber, deliveryDate };
  });
}

export function writeInvoice(writing: Writing, invoice: WorkedInvoice): SegmentToWrite[] {
  const { build } = writing;
  const { dueDate, days, discountPercent } = invoice.terms ?? {};
  if (discountPercent && !dueDate && !days) throw new Error("A settlement discount needs a date or a number of days.");
  const terms = { PAYD: dueDate && [dueDate, discountPercent ?? "0"], PAYY: days && [days, discountPercent] };
  const rates = linesByRate(invoice.lines);
  let part = 0;
  return [
    writeLocation(writing, invoice),
    build("IRF", mapped(map.INVOICE, { ...invoice, taxPoint: invoice.taxPoint ?? invoice.date })),
    ...optional(writing, "PYT", terms, { SEQA: 1 }),
    ...writeNarrative(writing, [], narrativeRows(invoice.texts, invoice.notes)),
    ...runs(placeCharges(invoice.lines), (line) => mapped(map.INVOICE_LINK, line)).flatMap((lines, a) => [
      build("ODD", { SEQA: a + 1, ...mapped(map.INVOICE_LINK, lines[0]) }),
      ...lines.flatMap((line, b) => {
        part = line.mixed === "part" ? part + 1 : 0;
        return [
          build("ILD", {
            SEQA: a + 1,
            SEQB: b + 1,
            ...productValues(line),
            ...(line.charge && { "UNOR.units": undefined }),
            ...mapped(map.INVOICE_LINE, {
              ...line,
              vatRate: line.vatRate ?? "0",
              ...(line.mixed === "whole" && { vatCode: "A" }),
            }),
            MIXI: line.mixed && part,
            CRLI: line.credit ? "C" : undefined,
            IGPI: codeFor(map.CHARGES, line.charge),
          }),
          ...writeNarrative(
            writing,
            [a + 1, b + 1],
            [...referenceRows(writing, line.orderLine), ...narrativeRows(line.texts)],
          ),
        ];
      }),
    ]),
    ...invoice.subtotals.map((row, i) =>
      build("STL", { SEQA: i + 1, ...mapped(map.VAT_RATE, row), NRIL: rates[i]!.length, ...amountValues("STL", row) }),
    ),
    build("TLR", { NSTL: invoice.subtotals.length, ...amountValues("TLR", invoice.totals) }),
  ];
}

function writePriceLine(writing: Writing, line: PriceLine, SEQA: number, SEQB: number): SegmentToWrite[] {
  const { build } = writing;
  const numbers = { SEQA, SEQB };
  return [
    build("PRN", { ...numbers, LEVC: ["1", "1"], ...productValues(line), TDES: undefined }),
    ...optional(writing, "AVL", mapped(map.AVAILABILITY, line), numbers),
    ...optional(
      writing,
      "BBL",
      { TITL: wrap(line.product.description, 40), ATHR: wrap(line.author, 40), ...mapped(map.BOOK, line) },
      numbers,
    ),
    ...given(line.publisher, (PNAM) => build("PBL", { ...numbers, PNAM })),
    ...line.prices.map((price, c) => build("RPR", { ...numbers, SEQC: c + 1, ...mapped(map.PRICE, price) })),
    ...writeNarrative(writing, [SEQA, SEQB], narrativeRows(line.texts)),
  ];
}

export function writePriceList(writing: Writing, list: PriceList): SegmentToWrite[] {
  return runs(list.lines, ({ change, from, until }) => [change, from, until]).flatMap((lines, a) => [
    writing.build("NOI", {
      SEQA: a + 1,
      TYPC: codeFor(map.PRICE_CHANGES, lines[0]!.change),
      ...mapped(map.PERIOD, lines[0]),
    }),
    ...lines.flatMap((line, b) => writePriceLine(writing, line, a + 1, b + 1)),
  ]);
}
