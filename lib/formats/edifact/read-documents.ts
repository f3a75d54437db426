import type { DeliveryLine, InvoiceLine, OrderLink, Packed, ResponseLine, TradeParty } from "../documents/model";
import { sourceOf, type Reader } from "../documents/reading";
import { divide, isDecimal, normalise } from "../grammar/decimal";
import { unwrap, type Node } from "../grammar/node";
import { lookUp } from "../grammar/tables";
import { dayOf } from "./dates";
import * as map from "./mappings";

const date = (group: Node | undefined, ...qualifiers: string[]) => dayOf(group?.first("DTM", ...qualifiers));
const reference = (group: Node, ...qualifiers: string[]) => group.first("RFF", ...qualifiers)?.get("C506.1154");
const amount = (group: Node | undefined, ...qualifiers: string[]) =>
  group?.first("MOA", ...qualifiers)?.get("C516.5004");
const quantity = (group: Node, ...qualifiers: string[]) => group.first("QTY", ...qualifiers)?.read(map.QUANTITY);
const notes = (group: Node, ...subjects: string[]) =>
  group.all("FTX", ...subjects).flatMap((text) => text.lines("C108"));

/** A reference with the date that follows it. */
function dated(group: Node, ...qualifiers: string[]): { number?: string; date?: string; line?: string } | undefined {
  const found = group.groups("RFF", "DTM").find((node) => qualifiers.includes(node.raw("C506")));
  return found && { ...found.read({ number: "C506.1154", line: "C506.1156" }), date: date(found, "171", "4") };
}

/** For one unit, where the price is for a number of them. */
function price(line: Node, ...qualifiers: string[]): string | undefined {
  const { value, basis } = line.first("PRI", ...qualifiers)?.read({ value: "C509.5118", basis: "C509.5284" }) ?? {};
  return value && basis && basis !== "0" ? divide(value, basis, 12) : value;
}

function readParty(parties: Node[], roles: readonly string[]): TradeParty {
  const node = roles.map((role) => parties.find((party) => party.raw("3035") === role)).find(Boolean);
  if (!node) return {};
  const [id, agency] = [node.get("C082"), node.raw("C082.3055")];
  const isGln = agency === "9" || (agency === "" && /^\d{13}$/.test(id ?? ""));
  const [name, ...address] = node.lines("C058");
  return {
    gln: isGln ? id : undefined,
    code: isGln ? reference(node, "IA") : id,
    name: node.text("C080", 5) ?? name,
    address: [...address, ...node.lines("C059")],
    ...node.read(map.PLACE),
    vatNumber: reference(node, "VA"),
  };
}

function readBase(message: Node) {
  const parties = message.groups("NAD", "LOC", "FII", "RFF", "DTM");
  return {
    number: message.first("BGM")?.get("1004") ?? "",
    date: date(message, "137", "3", "4"),
    buyer: readParty(parties, map.ROLES.buyer),
    supplier: readParty(parties, map.ROLES.supplier),
    deliverTo: readParty(parties, map.ROLES.deliverTo),
    currency: message.first("CUX")?.get("C504.6345"),
    notes: message.all("FTX").flatMap((text) => (text.raw("4451") === "DEL" ? [] : text.lines("C108"))),
  };
}

function readLine(line: Node) {
  const items = [line.elements[2] ?? [], ...line.all("PIA", "5", "1").flatMap(({ elements }) => elements.slice(1))];
  const code = (types: readonly string[]) => items.find(([id, type = ""]) => id && types.includes(type))?.[0]?.trim();
  const [gtin, supplierCode, buyerCode] = Object.values(map.ITEM_TYPES).map(code);
  const main = line.get("C212");
  const description = unwrap(
    line.all("IMD").flatMap(({ elements }) => elements[2]?.slice(3, 5) ?? []),
    35,
  );
  return {
    number: line.get("1082"),
    // A code of no known type is taken as the supplier's, so that the line still names its product.
    product: {
      gtin,
      supplierCode: supplierCode ?? (main === gtin || main === buyerCode ? undefined : main),
      buyerCode,
      description,
    },
    packSize: quantity(line, "59")?.quantity,
    source: sourceOf(line),
  };
}

function readLink(line: Node, header: ReturnType<typeof dated>): OrderLink {
  const own = dated(line, "ON");
  const order = own?.number ? own : header;
  return { orderNumber: order?.number, orderDate: order?.date, orderLine: reference(line, "LI") ?? own?.line };
}

const allowance = (line: Node) => line.groups("ALC", "QTY", "PCD", "MOA").find((node) => node.raw("5463") === "A");
const functionOf = (message: Node) => message.first("BGM")?.get("1225");

const readOrder: Reader = (message) => ({
  kind: "order",
  ...readBase(message),
  purpose: functionOf(message) === "4" ? "amendment" : (lookUp(map.PURPOSES, functionOf(message)) ?? "new"),
  contract: reference(message, "CT"),
  earliest: date(message, "64", "2"),
  latest: date(message, "63"),
  instructions: notes(message, "DEL"),
  lines: message.all("LIN").map((line) => ({
    ...readLine(line),
    ...quantity(line, "21", "1"),
    reference: reference(line, "LI"),
    unitPrice: price(line, "AAA", "CAL"),
    retailPrice: price(line, "AAE"),
    discountPercent: allowance(line)?.first("PCD")?.get("C501.5482"),
    change: lookUp(map.LINE_CHANGES, line.get("1229")),
    notes: notes(line),
  })),
});

function readResponseLine(line: Node, otherwise: ResponseLine["status"]): ResponseLine {
  const action = line.get("1229");
  const [ordered, supplied, later] = [quantity(line, "21"), quantity(line, "113", "12"), quantity(line, "83")];
  const stated =
    action === "2" || action === "10"
      ? "rejected"
      : action === "6"
        ? "changed"
        : (lookUp(map.LINE_RESPONSES, action) ?? otherwise);
  const status = later && !supplied && stated !== "rejected" ? "back-ordered" : stated;
  return {
    ...readLine(line),
    ...(supplied ??
      later ??
      (status === "rejected" ? { quantity: "0" } : (ordered ?? line.first("QTY")?.read(map.QUANTITY)))),
    status,
    ordered: ordered?.quantity,
    orderLine: readLink(line, undefined).orderLine,
    unitPrice: price(line, "AAA", "CAL"),
    deliveryDate: date(line, "17", "69", "67", "2"),
  };
}

const readResponse: Reader = (message) => {
  const order = dated(message, "ON");
  const stated = lookUp(map.RESPONSES, functionOf(message));
  const lines = message
    .all("LIN")
    .map((line) => readResponseLine(line, stated === "rejected" ? "rejected" : "accepted"));
  const status = stated ?? (lines.every((line) => line.status === "accepted") ? "accepted" : "changed");
  return {
    kind: "order-response",
    ...readBase(message),
    status,
    orderNumber: order?.number,
    orderDate: order?.date,
    lines,
  };
};

function readPackage(marks: Node, otherwise: string | undefined): Packed[] {
  const id = marks.first("GIN", "BJ", "AW")?.get("C208");
  return id ? [{ id, quantity: quantity(marks)?.quantity ?? otherwise, source: sourceOf(marks) }] : [];
}

// prettier-ignore
const DESPATCH_LINE = ["PIA", "IMD", "MEA", "QTY", "ALI", "GIN", "GIR", "DLM", "DTM", "NAD", "TDT", "HAN", "FTX", "MOA", "PRI", "RFF", "CTA", "COM", "DGS", "LOC", "SGP", "PCI", "QVR"];
const MARKS = ["RFF", "DTM", "MEA", "QTY", "GIR", "GIN"];

const readDelivery: Reader = (message) => {
  const children = message.children ?? [];
  const start = children.findIndex(({ tag }) => tag === "CPS" || tag === "LIN");
  const header = message.with(start < 0 ? children : children.slice(0, start));
  const order = dated(header, "ON");
  // A CPS level marks its pallet before it lists the lines on it.
  const levels = message.groups("CPS", "PAC", "LIN", ...DESPATCH_LINE);
  const lines = (levels.length > 0 ? levels : [message]).flatMap((level) => {
    const items = level.groups("LIN", "PAC", ...DESPATCH_LINE);
    const before = level.with(
      level.children?.filter(({ segment }) => segment.index < (items[0]?.segment.index ?? 0)) ?? [],
    );
    const pallet = before.groups("PCI", ...MARKS)[0];
    return items.map((line): DeliveryLine => {
      const despatched = quantity(line, "12", "1");
      const own = line.groups("PCI", ...MARKS).flatMap((marks) => readPackage(marks, despatched?.quantity));
      const shared = pallet
        ? readPackage(pallet, undefined).map((packed) => ({ ...packed, quantity: despatched?.quantity }))
        : [];
      return {
        ...readLine(line),
        ...despatched,
        ...readLink(line, order),
        notes: notes(line),
        packages: own.length > 0 ? own : shared,
      };
    });
  });
  const base = readBase(header);
  const carrier = header.first("TDT")?.get("C040.3128");
  return {
    kind: "delivery",
    ...base,
    date: date(header, "11") ?? base.date,
    deliveryDate: date(header, "17", "132", "2"),
    carrier,
    lines,
  };
};

function readRate(tax: Node | undefined): Pick<InvoiceLine, "vatCode" | "vatRate"> {
  const { vatCode, vatRate = "" } = tax?.read(map.VAT_RATE) ?? {};
  const rate = vatRate.replace(",", ".");
  return { vatCode, vatRate: rate.length <= 17 && isDecimal(rate) ? normalise(rate) : undefined };
}

const readInvoice: Reader = (message) => {
  const [order, note, summary] = [dated(message, "ON"), dated(message, "DQ", "AAK"), message.first("UNS")];
  const [terms] = message.groups("PAT", "DTM", "PCD");
  const tax = message.first("TAX");
  // An amount after a TAX is that rate's own.
  const firstRate = summary?.first("TAX")?.segment.index ?? Infinity;
  const overall = summary?.all("MOA").filter(({ segment }) => segment.index < firstRate);
  const totals = Object.entries(map.TOTALS).map(
    ([name, types]) => [name, amount(summary?.with(overall ?? []), ...types)] as const,
  );
  return {
    kind: "invoice",
    ...readBase(message),
    copy: functionOf(message) === "31" || undefined,
    creditNote: message.first("BGM")?.get("C002") === "381" || undefined,
    taxPoint: date(message, "131"),
    terms: {
      dueDate: date(terms, "13", "140", "12"),
      days: terms?.get("C112.2152"),
      discountPercent: terms?.first("PCD", "12")?.get("C501.5482"),
    },
    lines: message.all("LIN").map((line) => {
      const delivery = dated(line, "DQ", "AAK") ?? note;
      return {
        ...readLine(line),
        ...quantity(line, "47", "12", "1"),
        ...readLink(line, order),
        deliveryNumber: delivery?.number,
        deliveryDate: delivery?.date,
        unitPrice: price(line, "AAA", "INV", "CAL"),
        listPrice: price(line, "AAB"),
        retailPrice: price(line, "AAE"),
        discountPercent: allowance(line)?.first("PCD")?.get("C501.5482"),
        discountAmount: amount(allowance(line), "8", "204"),
        amount: amount(line, "203", "66"),
        ...readRate(line.first("TAX") ?? tax),
      };
    }),
    subtotals: (summary?.groups("TAX", "MOA") ?? []).map((rate) => ({
      ...readRate(rate),
      taxable: amount(rate, "125"),
      vat: amount(rate, "124"),
      source: sourceOf(rate),
    })),
    totals: { ...Object.fromEntries(totals), source: summary && sourceOf(summary) },
  };
};

export const EDIFACT_READERS = { ORDERS: readOrder, ORDRSP: readResponse, DESADV: readDelivery, INVOIC: readInvoice };
