import type { DeliveryLine, InvoiceLine, OrderLink, Packed, ResponseLine, TradeParty } from "../documents/model";
import { chargeLine, sourceOf, type Reader } from "../documents/reading";
import { add, multiply, round, sum } from "../grammar/decimal";
import { unwrap, type Node } from "../grammar/node";
import * as map from "./mappings";
import { unitPrice } from "./totals-checker";

const date = (group: Node | undefined, ...qualifiers: string[]) => group?.first("DTM", ...qualifiers)?.get("DTM02");
const reference = (group: Node, ...qualifiers: string[]) => group.first("REF", ...qualifiers)?.get("REF02");
const texts = (group: Node) => [
  ...group.all("NTE").flatMap((note) => note.lines("NTE02")),
  ...group.all("MSG").flatMap((note) => note.lines("MSG01")),
];
const listed = (line: Node, ...types: string[]) =>
  line
    .all("CTP")
    .find((price) => types.includes(price.raw("CTP02")))
    ?.get("CTP03");

function readParty(parties: Node[], roles: readonly string[]): TradeParty {
  const node = roles.map((role) => parties.find((party) => party.raw("N101") === role)).find(Boolean);
  if (!node) return {};
  const isGln = node.raw("N103") === "UL";
  return {
    gln: isGln ? node.get("N104") : undefined,
    code: isGln ? reference(node, "IA") : node.get("N104"),
    name: node.get("N102"),
    address: node.all("N3").flatMap((lines) => [...lines.lines("N301"), ...lines.lines("N302")]),
    ...node.first("N4")?.read(map.PLACE),
    vatNumber: reference(node, "VX"),
  };
}

function readBase(header: Node) {
  const parties = header.groups("N1", "N2", "N3", "N4", "REF");
  return {
    buyer: readParty(parties, map.ROLES.buyer),
    supplier: readParty(parties, map.ROLES.supplier),
    deliverTo: readParty(parties, map.ROLES.deliverTo),
    currency: header.first("CUR")?.get("CUR02"),
    notes: texts(header),
  };
}

/** `item` has pairs of a qualifier and a code from element `from` on, and `group` has its description. */
function readLine(group: Node, item: Node, from: number) {
  const values = item.elements.slice(from).map(([value = ""]) => value.trim());
  const [gtin, supplierCode, buyerCode] = Object.values(map.ITEM_TYPES).map((types: readonly string[]) =>
    types.map((type) => values.find((value, i) => i % 2 === 1 && value !== "" && values[i - 1] === type)).find(Boolean),
  );
  const description = unwrap(
    group.all("PID").map((node) => node.elements[4]?.join(">") ?? ""),
    80,
  );
  return {
    number: item.get(`${item.tag}01`),
    product: {
      gtin,
      supplierCode: supplierCode ?? ((gtin ?? buyerCode) ? undefined : values[1] || undefined),
      buyerCode,
      description,
    },
    packSize: group.first("PO4")?.get("PO401"),
    source: sourceOf(group),
  };
}

function readPricedLine(line: Node) {
  // A literal that starts with a spread and then adds to it is many times slower.
  return Object.assign(readLine(line, line, 5), line.read({ quantity: `${line.tag}02`, unit: `${line.tag}03` }), {
    unitPrice: unitPrice(line),
  });
}

const readOrder: Reader = (message) => {
  const { number = "", ...fields } = message.first("BEG")?.read(map.ORDER) ?? {};
  const instructions = message.groups("N9", "MSG").find((group) => group.raw("N902") === "DELIVERY");
  const own = new Set(instructions?.children);
  return {
    kind: "order",
    number,
    ...fields,
    ...readBase(message.with(message.children?.filter((child) => !own.has(child)) ?? [])),
    purpose: map.meaningOf(map.PURPOSES, message.first("BEG")?.get("BEG01")) ?? "new",
    partial: message.first("BEG")?.get("BEG01") === "04" || undefined,
    earliest: date(message, "064", "002", "010"),
    latest: date(message, "063", "001"),
    instructions: instructions && texts(instructions),
    lines: message.all("PO1").map((line) =>
      Object.assign(readPricedLine(line), {
        reference: reference(line, "LI"),
        retailPrice: listed(line, "RTL", "MSR"),
        notes: texts(line),
      }),
    ),
  };
};

const readOrderChange: Reader = (message) => {
  const { number = "", purpose, ...fields } = message.first("BCH")?.read(map.ORDER_CHANGE) ?? {};
  return {
    kind: "order",
    number,
    ...fields,
    ...readBase(message),
    purpose: purpose === "01" ? "cancellation" : "amendment",
    partial: purpose === "01" || purpose === "05" ? undefined : true,
    earliest: date(message, "064", "002", "010"),
    latest: date(message, "063", "001"),
    lines: message.all("POC").map((line) => ({
      ...readLine(line, line, 7),
      ...line.read({ quantity: "POC03", unit: "POC05" }),
      unitPrice: unitPrice(line),
      reference: reference(line, "LI"),
      change: line.raw("POC02") === "DI" ? "cancelled" : undefined,
    })),
  };
};

function readResponseLine(line: Node, otherwise: ResponseLine["status"]): ResponseLine {
  const { quantity: ordered, ...priced } = readPricedLine(line);
  const answers = line.all("ACK").map((node) => ({
    ...node.read(map.CONFIRMED),
    status: map.meaningOf(map.LINE_RESPONSES, node.get("ACK01")) ?? "changed",
  }));
  // A line may be answered in parts, such as some now and the rest on back order.
  const [first] = answers;
  const status = !first
    ? otherwise
    : answers.every((answer) => answer.status === first.status)
      ? first.status
      : "changed";
  const supplied = answers.filter((answer) => answer.status !== "rejected").map((answer) => answer.quantity ?? ordered);
  const quantity = status === "rejected" ? "0" : first ? sum(supplied) : ordered;
  return { ...priced, ordered, quantity, status, deliveryDate: first?.deliveryDate, orderLine: reference(line, "LI") };
}

const readResponse: Reader = (message) => {
  const { number = "", ...fields } = message.first("BAK")?.read(map.RESPONSE) ?? {};
  const status = map.meaningOf(map.RESPONSES, message.first("BAK")?.get("BAK02")) ?? "changed";
  const lines = message.all("PO1").map((line) => readResponseLine(line, status === "rejected" ? status : "accepted"));
  return { kind: "order-response", number, ...fields, ...readBase(message), status, lines };
};

const readDelivery: Reader = (message) => {
  const levels = message.all("HL");
  const shipment = levels.find((level) => level.raw("HL03") === "S");
  const above = new Map<string, OrderLink & { marks?: Node; outer?: Node }>();
  const lines: DeliveryLine[] = [];
  for (const level of levels) {
    const parent = above.get(level.raw("HL02"));
    const marks = level.first("MAN");
    const here = {
      ...parent,
      ...level.first("PRF")?.read(map.ORDER_LINK),
      ...(marks && { marks, outer: parent?.outer ?? parent?.marks }),
    };
    above.set(level.raw("HL01"), here);
    const item = level.first("LIN");
    if (!item) continue;
    const { orderNumber, orderDate } = here;
    const shipped = level.first("SN1")?.read({ quantity: "SN102", unit: "SN103" });
    const line: DeliveryLine = {
      ...readLine(level, item, 1),
      ...shipped,
      orderNumber,
      orderDate,
      orderLine: reference(level, "LI"),
    };
    // GM marks start with the SSCC's application identifier, 00.
    const [id, innerId] = [here.outer, here.marks].flatMap(
      (node) => node?.get("MAN02")?.replace(/^00(?=\d{18}$)/, "") ?? [],
    );
    const packages: Packed[] = id ? [{ id, innerId, quantity: line.quantity, source: sourceOf(here.marks!) }] : [];
    // One line on several pallets comes as an item under each.
    const last = lines.at(-1);
    const key = (of: DeliveryLine): string => JSON.stringify([of.number, of.product, of.orderNumber, of.orderLine]);
    if (id && last?.packages?.length && line.number && key(last) === key(line)) {
      Object.assign(last, {
        quantity: add(last.quantity ?? "0", line.quantity),
        source: { ...last.source, last: line.source?.last },
      });
      last.packages.push(...packages);
    } else lines.push({ ...line, packages });
  }
  const notice = message.first("BSN");
  return {
    kind: "delivery",
    number: notice?.get("BSN02") ?? "",
    ...readBase(shipment ?? message),
    date: date(shipment, "011") ?? date(message, "011") ?? notice?.get("BSN03"),
    deliveryDate: date(shipment, "017", "067") ?? date(message, "017", "067"),
    carrier: shipment?.first("TD5")?.get("TD505"),
    lines,
  };
};

function readCharges(group: Node | undefined, charge: InvoiceLine["charge"]): InvoiceLine[] {
  return (group?.all("SAC", "A", "C") ?? []).flatMap((node) =>
    chargeLine(node, node.get("SAC05"), node.raw("SAC01") === "A", {
      charge,
      product: node.read({ supplierCode: "SAC02", description: "SAC15" }),
    }),
  );
}

const readInvoice: Reader = (message) => {
  const [beginning, total] = [message.first("BIG"), message.first("TDS")];
  const { number = "", ...fields } = beginning?.read(map.INVOICE) ?? {};
  const order = beginning?.read({ orderNumber: "BIG04", orderDate: "BIG03" });
  const deliveryNumber = reference(message, "PK", "BM");
  const subtotals = (total?.all("TXI") ?? []).map((tax) => ({
    ...tax.read({ ...map.VAT_RATE, vat: "TXI02", taxable: "TXI08" }),
    source: sourceOf(tax),
  }));
  const { payableLate, payable, settlementDiscount } =
    total?.read({ payableLate: "TDS01", payable: "TDS03", settlementDiscount: "TDS04" }) ?? {};
  return {
    kind: "invoice",
    number,
    ...fields,
    ...readBase(message),
    copy: beginning?.raw("BIG08") === "07" || undefined,
    creditNote: /^C[RN]$/.test(beginning?.raw("BIG07") ?? "") || undefined,
    terms: message.first("ITD")?.read(map.TERMS),
    lines: message
      .all("IT1")
      .flatMap((node) => {
        const line = readPricedLine(node);
        const orderNumber = reference(node, "PO");
        const goods: InvoiceLine = {
          ...line,
          ...(orderNumber ? { orderNumber, orderDate: date(node, "004") } : order),
          orderLine: reference(node, "LI"),
          deliveryNumber: reference(node, "PK") ?? deliveryNumber,
          amount: line.quantity && line.unitPrice && round(multiply(line.quantity, line.unitPrice), 2),
          retailPrice: listed(node, "RTL", "MSR"),
          ...node.first("TXI")?.read(map.VAT_RATE),
        };
        return [goods, ...readCharges(node, "line")];
      })
      .concat(readCharges(message, "invoice"), readCharges(total, "invoice")),
    subtotals,
    totals: {
      payableLate,
      payable: payable ?? payableLate,
      settlementDiscount,
      vat: subtotals.length > 0 ? sum(subtotals.map(({ vat }) => vat)) : undefined,
      source: total && sourceOf(total),
    },
  };
};

export const X12_READERS = {
  850: readOrder,
  860: readOrderChange,
  855: readResponse,
  856: readDelivery,
  810: readInvoice,
};
