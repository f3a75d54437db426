import type {
  Delivery,
  DocumentBase,
  LineBase,
  Order,
  OrderLink,
  OrderResponse,
  TradeParty,
  VatSubtotal,
} from "../documents/model";
import { withPlainLines, type InvoiceDraft } from "../documents/work-out-invoice";
import { cannotWrite, type DocumentToWrite } from "../documents/writing";
import type { SegmentToWrite } from "../edi/write-segment";
import { builder, chunks, given, mapped, wrap } from "../grammar/build-segment";
import { encode, parsePicture } from "../grammar/picture";
import { codeFor } from "../grammar/tables";
import type { MessageToWrite } from "../write-interchange";
import { EDIFACT } from "./grammar";
import * as map from "./mappings";

type Segments = SegmentToWrite[];
type Maybe = string | undefined;

const build = builder(EDIFACT);
const DAY = parsePicture("DT 8/8")!;

const date = (qualifier: string, day: Maybe) =>
  given(day, (text) =>
    build("DTM", { C507: [qualifier, encode(text, DAY) ?? cannotWrite(`The date "${text}"`, "EDIFACT"), "102"] }),
  );
const amount = (qualifier: string, value: Maybe) => given(value, () => build("MOA", { C516: [qualifier, value] }));
const price = (qualifier: string, value: Maybe) => given(value, () => build("PRI", { C509: [qualifier, value] }));
const quantity = (qualifier: string, value: Maybe, unit?: string) =>
  given(value, () => build("QTY", { C186: [qualifier, value, unit] }));
const notes = (subject: string, lines: string[] | undefined) =>
  chunks(lines, 5).map((C108) => build("FTX", { 4451: subject, C108 }));
const tax = (rate: VatSubtotal) => build("TAX", { 5283: "7", C241: "VAT", ...mapped(map.VAT_RATE, rate) });

function reference(qualifier: string, number: Maybe, day?: string): Segments {
  return (number ?? day) ? [build("RFF", { C506: [qualifier, number] }), ...date("171", day)] : [];
}

function link({ orderNumber, orderDate, orderLine }: OrderLink): Segments {
  return [...reference("ON", orderNumber, orderDate), ...reference("LI", orderLine)];
}

function discount(percent: Maybe, value?: string): Segments {
  if (!percent && !value) return [];
  return [
    build("ALC", { 5463: "A" }),
    ...given(percent, () => build("PCD", { C501: ["1", percent] })),
    ...amount("8", value),
  ];
}

function party(role: string, details: TradeParty | undefined): Segments {
  if (!details || Object.values(details).every((value) => value === undefined)) return [];
  const { gln, code, name, address, vatNumber } = details;
  const C082 = gln ? [gln, "", "9"] : code && [code, "", "92"];
  if (wrap(name, 35).length > 5) cannotWrite(`The name "${name}"`, "EDIFACT");
  return [
    build("NAD", { 3035: role, C082, C080: wrap(name, 35), C059: address, ...mapped(map.PLACE, details) }),
    ...reference("IA", gln && code),
    ...reference("VA", vatNumber),
  ];
}

/** BGM to CUX, with the dates and text, and then the references, that only this kind of message has. */
function header(
  document: DocumentBase,
  type: string,
  purpose: Maybe,
  extras: Segments,
  references: Segments = [],
): Segments {
  return [
    build("BGM", { C002: type, 1004: document.number, 1225: purpose }),
    ...date("137", document.date),
    ...extras,
    ...notes("AAI", document.notes),
    ...references,
    ...(["buyer", "supplier", "deliverTo"] as const).flatMap((role) => party(map.ROLES[role][0], document[role])),
    ...(type === "351"
      ? []
      : given(document.currency, (currency) =>
          build("CUX", { C504: ["2", currency, type === "380" || type === "381" ? "4" : "9"] }),
        )),
  ];
}

function item(
  { number, product, packSize }: LineBase,
  position: number,
  quantities: Segments,
  action?: string,
): Segments {
  const [main, ...others] = (["gtin", "supplierCode", "buyerCode"] as const).flatMap((name) =>
    product[name] ? [[product[name], map.ITEM_TYPES[name][0]]] : [],
  );
  return [
    build("LIN", { 1082: number ?? position + 1, 1229: action, C212: main }),
    ...others.map((C212) => build("PIA", { 4347: "1", C212 })),
    ...chunks(wrap(product.description, 35), 2).map((lines) => build("IMD", { 7077: "F", "C273.7008": lines })),
    ...quantities,
    ...quantity("59", packSize),
  ];
}

const SUMMARY = build("UNS", { "0081": "S" });
const lineCount = ({ length }: unknown[]) => build("CNT", { C270: ["2", String(length)] });

function writeOrder(order: Order): Segments {
  const purpose = codeFor(map.PURPOSES, order.purpose) ?? cannotWrite("An order chaser", "EDIFACT");
  if (order.variety === "return") cannotWrite("A returns order", "EDIFACT");
  return [
    ...header(
      order,
      "220",
      purpose,
      [...date("64", order.earliest), ...date("63", order.latest), ...notes("DEL", order.instructions)],
      reference("CT", order.contract),
    ),
    ...order.lines.flatMap((line, i) => [
      ...item(
        line,
        i,
        quantity("21", line.quantity ?? line.measure, line.unit),
        codeFor(map.LINE_CHANGES, line.change),
      ),
      ...notes("AAI", line.notes),
      ...price("AAA", line.unitPrice),
      ...price("AAE", line.retailPrice),
      ...reference("LI", line.reference),
      ...discount(line.discountPercent),
    ]),
    SUMMARY,
    lineCount(order.lines),
  ];
}

function writeResponse(response: OrderResponse): Segments {
  return [
    ...header(response, "231", codeFor(map.RESPONSES, response.status), [], link(response)),
    ...response.lines.flatMap((line, i) => {
      const later = line.status === "back-ordered";
      const quantities = [
        ...quantity("21", line.ordered, line.unit),
        ...quantity(later ? "83" : "113", line.quantity, line.unit),
      ];
      return [
        ...item(line, i, quantities, codeFor(map.LINE_RESPONSES, later ? "changed" : line.status)),
        ...date("17", line.deliveryDate),
        ...price("AAA", line.unitPrice),
        ...reference("LI", line.orderLine),
      ];
    }),
    SUMMARY,
    lineCount(response.lines),
  ];
}

function writeDelivery(delivery: Delivery): Segments {
  return [
    ...header(delivery, "351", "9", [...date("11", delivery.date), ...date("17", delivery.deliveryDate)]),
    ...given(delivery.carrier, (name) => build("TDT", { 8051: "20", "C040.3128": name })),
    build("CPS", { 7164: "1" }),
    ...delivery.lines.flatMap((line, i) => [
      ...item(line, i, quantity("12", line.quantity, line.unit)),
      ...notes("AAI", line.notes),
      ...link(line),
      ...(line.packages ?? []).flatMap((packed) => [
        build("PCI", { 4233: "33E" }),
        ...quantity("52", packed.quantity),
        build("GIN", { 7405: "BJ", C208: packed.id }),
      ]),
    ]),
    lineCount(delivery.lines),
  ];
}

function writeInvoice(draft: InvoiceDraft): Segments {
  const invoice = withPlainLines(draft, "EDIFACT");
  const { dueDate, days, discountPercent } = invoice.terms ?? {};
  const terms = [
    build("PAT", { 4279: "1", C112: days && ["5", "3", "D", days] }),
    ...date("13", dueDate),
    ...given(discountPercent, () => build("PCD", { C501: ["12", discountPercent] })),
  ];
  const names = Object.keys(map.TOTALS) as (keyof typeof map.TOTALS)[];
  return [
    ...header(invoice, invoice.creditNote ? "381" : "380", invoice.copy ? "31" : "9", date("131", invoice.taxPoint)),
    ...((dueDate ?? days ?? discountPercent) ? terms : []),
    ...invoice.lines.flatMap((line, i) => [
      ...item(line, i, quantity("47", line.quantity, line.unit)),
      ...amount("203", line.amount),
      ...price("AAA", line.unitPrice),
      ...price("AAB", line.listPrice),
      ...price("AAE", line.retailPrice),
      ...link(line),
      ...reference("DQ", line.deliveryNumber, line.deliveryDate),
      ...given(line.vatCode ?? line.vatRate, () => tax(line)),
      ...discount(line.discountPercent, line.discountAmount),
    ]),
    SUMMARY,
    lineCount(invoice.lines),
    ...names.flatMap((name) =>
      name === "settlementDiscount" && !discountPercent ? [] : amount(map.TOTALS[name][0], invoice.totals[name]),
    ),
    ...invoice.subtotals.flatMap((rate) => [tax(rate), ...amount("124", rate.vat), ...amount("125", rate.taxable)]),
  ];
}

export function writeEdifactMessage(document: DocumentToWrite): MessageToWrite {
  switch (document.kind) {
    case "order":
      return { type: "ORDERS", segments: writeOrder(document) };
    case "order-response":
      return { type: "ORDRSP", segments: writeResponse(document) };
    case "delivery":
      return { type: "DESADV", segments: writeDelivery(document) };
    case "invoice":
      return { type: "INVOIC", segments: writeInvoice(document) };
    case "price-list":
      return cannotWrite("A price list", "EDIFACT");
  }
}
