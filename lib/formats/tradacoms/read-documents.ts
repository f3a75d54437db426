import type {
  CodedText,
  DeliveryLine,
  Invoice,
  InvoiceLine,
  OrderLine,
  PriceLine,
  TradeParty,
} from "../documents/model";
import { sourceOf, type Reader } from "../documents/reading";
import { add, fromUnits, isDecimal, normalise } from "../grammar/decimal";
import type { Node } from "../grammar/node";
import { lookUp } from "../grammar/tables";
import { ADJUSTMENTS, columnsOf, type Amounts } from "./invoice-columns";
import * as map from "./mappings";

function readParty(node: Node | undefined): TradeParty {
  if (!node) return {};
  const { fields, address, vat } = map.PARTIES[node.tag as keyof typeof map.PARTIES];
  const party = node.read(fields);
  return {
    ...party,
    code: party.code ?? node.get("CLOC.supplierCode"),
    address: node.lines(address, 4),
    vatNumber: vat && node.lines(vat)[0],
  };
}

/** The registered text and notes of some DNA, DNB or DNC segments. What is not taken for a field is kept in `texts`. */
class Narrative {
  texts: CodedText[] = [];
  readonly notes: string[];

  constructor(nodes: Node[]) {
    this.notes = nodes.flatMap((node) => node.lines("GNAR"));
    for (const node of nodes) {
      for (const n of [1, 2, 3, 4]) {
        const { code, text } = node.read({ code: `RTEX.code${n}`, text: `RTEX.text${n}` });
        if (code && text) this.texts.push({ code, text });
      }
    }
  }

  take(code: string, shape = /./): string | undefined {
    const at = this.texts.findIndex((pair) => pair.code === code && shape.test(pair.text));
    return at < 0 ? undefined : this.texts.splice(at, 1)[0]!.text;
  }

  number(code: string, places: number): string | undefined {
    const digits = this.take(code, /^\d{1,15}$/);
    return digits && fromUnits(BigInt(digits), places);
  }

  lineReference(): string | undefined {
    return this.take("082") ?? this.take("043");
  }
}

function readBase(message: Node, file: Node | undefined) {
  const narrative = new Narrative(message.all("DNA"));
  const currency = narrative.take("073") ?? new Narrative(file?.all("DNA") ?? []).take("073") ?? "GBP";
  const { notes, texts } = narrative;
  return {
    buyer: readParty(file?.first("CDT")),
    supplier: readParty(file?.first("SDT")),
    deliverTo: readParty(message.first("CLO")),
    currency,
    notes,
    texts,
  };
}

function readLine(node: Node, sequence: string) {
  // Zero and a row of nines are the customary fillers for "no code".
  const code = (path: string): string | undefined => (/^(0|9{12,})$/.test(node.raw(path)) ? undefined : node.get(path));
  const product = {
    gtin: code("SPRO.ean") ?? code("SPRO.dun"),
    supplierCode: code("SPRO.code"),
    buyerCode: node.get("CPRO.code") ?? node.get("CPRO.ean"),
    description: node.text("TDES"),
  };
  return { number: node.get(sequence), product, packSize: node.get("UNOR.units"), source: sourceOf(node) };
}

function readOrderLine(node: Node): OrderLine {
  const narrative = new Narrative(node.all("DNB"));
  const change = narrative.notes.map((note) => lookUp(map.LINE_CHANGES, note)).find(Boolean);
  // A literal that starts with a spread and then adds to it is many times slower.
  return Object.assign(readLine(node, "SEQA"), node.read(map.ORDER_LINE), {
    backOrder: lookUp(map.BACK_ORDERS, node.get("TFIN")),
    reference: narrative.lineReference(),
    retailPrice: narrative.number("074", 2),
    discountPercent: narrative.number("095", 3),
    change,
    notes: narrative.notes.filter((note) => !lookUp(map.LINE_CHANGES, note)),
    texts: narrative.texts,
  });
}

const transactionOf = (file: Node | undefined): string | undefined => file?.first("TYP")?.get("TCDE");

const readOrder: Reader = (message, { fileHeader, interchangeHeader }) => {
  const base = readBase(message, fileHeader);
  const [order, delivery] = [message.first("ORD"), message.first("DIN")];
  const { number = "", ...fields } = order?.read(map.ORDER) ?? {};
  const transaction = transactionOf(fileHeader);
  const purpose = lookUp(map.PURPOSES, transaction) ?? "new";
  return {
    kind: "order",
    number,
    ...fields,
    ...base,
    purpose: purpose === "new" && order?.get("ORCD") === "A" ? "amendment" : purpose,
    variety: base.notes.includes(map.RETURN_ORDER)
      ? "return"
      : transaction === "0460"
        ? "final"
        : lookUp(map.VARIETIES, interchangeHeader?.get("APRF")),
    ...delivery?.read(map.ORDER_DATES),
    instructions: delivery?.lines("DINS"),
    lines: message.all("OLD").map(readOrderLine),
  };
};

function readDeliveryLine(node: Node, order: Node): DeliveryLine {
  const isPallet = (dnc: Node): boolean => dnc.raw("RTEX.code2") === "230";
  const pallets = node.all("DNC").filter(isPallet);
  const narrative = new Narrative(node.all("DNC").filter((dnc) => !isPallet(dnc)));
  return {
    ...readLine(node, "SEQB"),
    ...node.read(map.DELIVERY_LINE),
    ...order.read(map.ORDER_LINK),
    orderLine: narrative.lineReference() ?? pallets[0]?.get("RTEX#043"),
    final: lookUp(map.YES_NO, narrative.take("183")),
    packages: pallets.map((pallet) => {
      const { id = "", quantity = "", ...rest } = pallet.read(map.PACKED);
      return {
        id,
        ...rest,
        quantity: quantity.length <= 40 && isDecimal(quantity) ? normalise(quantity) : undefined,
        source: sourceOf(pallet),
      };
    }),
    notes: narrative.notes,
    texts: narrative.texts,
  };
}

const readDelivery: Reader = (message, { fileHeader }) => {
  const { number = "", ...fields } = message.first("DEL")?.read(map.DELIVERY) ?? {};
  return {
    kind: "delivery",
    number,
    ...fields,
    ...readBase(message, fileHeader),
    split: lookUp(map.YES_NO, message.first("DNS")?.get("SDIN")),
    lines: message.all("ORF").flatMap((order) => order.all("DLD").map((line) => readDeliveryLine(line, order))),
  };
};

function readInvoiceLine(node: Node, order: Node): InvoiceLine {
  const narrative = new Narrative(node.all("DNC"));
  return {
    ...readLine(node, "SEQB"),
    ...node.read(map.INVOICE_LINE),
    ...order.read(map.INVOICE_LINK),
    orderLine: narrative.lineReference(),
    mixed: node.raw("VATC") === "A" ? "whole" : /^[1-9]$/.test(node.raw("MIXI")) ? "part" : undefined,
    charge: lookUp(map.CHARGES, node.get("IGPI")),
    credit: node.raw("CRLI") !== "" || undefined,
    texts: narrative.texts,
  };
}

function readAmounts(node: Node): Invoice["totals"] {
  const amounts: Partial<Amounts> = node.read(Object.fromEntries(columnsOf(node.tag === "STL" ? "STL" : "TLR")));
  for (const name of ADJUSTMENTS) amounts[name] ??= "0";
  amounts.payableLate ??= amounts.payable && add(amounts.payable, amounts.settlementDiscount);
  return { ...amounts, source: sourceOf(node) };
}

const readInvoice: Reader = (message, { fileHeader }) => {
  const { number = "", ...fields } = message.first("IRF")?.read(map.INVOICE) ?? {};
  const [terms, trailer] = [message.first("PYT"), message.first("TLR")];
  const discountPercent = [terms?.get("PAYD.percent"), terms?.get("PAYY.percent")].find(
    (percent) => percent && percent !== "0",
  );
  return {
    kind: "invoice",
    number,
    ...fields,
    ...readBase(message, fileHeader),
    copy: transactionOf(fileHeader) === "0709" || undefined,
    terms: { dueDate: terms?.get("PAYD.date"), days: terms?.get("PAYY.days"), discountPercent },
    lines: message.all("ODD").flatMap((order) => order.all("ILD").map((line) => readInvoiceLine(line, order))),
    subtotals: message.all("STL").map((node) => ({ ...node.read(map.VAT_RATE), ...readAmounts(node) })),
    totals: trailer ? readAmounts(trailer) : {},
  };
};

function readPriceLine(node: Node, change: Node): PriceLine {
  const line = readLine(node, "SEQB");
  const book = node.first("BBL");
  return {
    ...line,
    product: { ...line.product, description: book?.text("TITL") ?? line.product.description },
    change: lookUp(map.PRICE_CHANGES, change.get("TYPC")) ?? "amend",
    ...change.read(map.PERIOD),
    ...node.first("AVL")?.read(map.AVAILABILITY),
    ...book?.read(map.BOOK),
    author: book?.text("ATHR"),
    publisher: node.first("PBL")?.get("PNAM"),
    prices: node.all("RPR").map((price) => price.read(map.PRICE)),
    texts: new Narrative(node.all("DNC")).texts,
  };
}

const readPriceList: Reader = (message, { fileHeader }) => ({
  kind: "price-list",
  number: fileHeader?.first("PLR")?.get("PLND.supplier") ?? "",
  date: fileHeader?.first("PLR")?.get("DACH.start"),
  ...readBase(message, fileHeader),
  replacement: transactionOf(fileHeader) === "9020",
  lines: message.all("NOI").flatMap((change) => change.all("PRN").map((line) => readPriceLine(line, change))),
});

export const TRADACOMS_READERS = {
  ORDERS: readOrder,
  DELIVR: readDelivery,
  INVOIC: readInvoice,
  PVUINF: readPriceList,
};
