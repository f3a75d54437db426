import type { Amounts, EdiDocument, Invoice, Order, TradeParty } from "@/lib/formats";
import { formatMoney } from "../ui/money";

export type Line = EdiDocument["lines"][number];

const PURPOSES: Record<Order["purpose"], string> = {
  new: "Order",
  amendment: "Order amendment",
  cancellation: "Order cancellation",
  chaser: "Order chaser",
};

const VARIETIES = {
  return: "Returns order",
  final: "Final order",
  "depot-split": "Depot split",
  customer: "Customer order",
};

export function titleOf(document: EdiDocument): string {
  switch (document.kind) {
    case "order":
      return document.variety && document.purpose === (document.variety === "depot-split" ? "amendment" : "new")
        ? VARIETIES[document.variety]
        : PURPOSES[document.purpose];
    case "invoice":
      return document.creditNote ? "Credit note" : document.copy ? "Copy invoice" : "Invoice";
    case "order-response":
      return "Order response";
    case "delivery":
      return "Delivery notice";
    case "price-list":
      return document.replacement ? "Price list" : "Price and availability changes";
  }
}

const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

function showDay(day: string | undefined): string | undefined {
  return day && (Number.isNaN(Date.parse(day)) ? day : DAY.format(new Date(day)));
}

/** Those that are blank are not shown. */
export function factsOf(document: EdiDocument): Record<string, string | undefined> {
  const date = showDay(document.date);
  switch (document.kind) {
    case "order": {
      const { earliest, latest, contract } = document;
      return { Date: date, "Deliver from": showDay(earliest), "Deliver by": showDay(latest), Contract: contract };
    }
    case "order-response":
      return { Date: date, Order: document.orderNumber, Answer: document.status };
    case "delivery":
      return { Despatched: date, Delivery: showDay(document.deliveryDate), Carrier: document.carrier };
    case "invoice": {
      const { days, dueDate, discountPercent } = document.terms ?? {};
      const terms = [days && `${days} days`, discountPercent && `${discountPercent}% for prompt payment`];
      return { Date: date, "Tax point": showDay(document.taxPoint), Due: showDay(dueDate), Terms: listed(terms) };
    }
    case "price-list":
      return { Date: date };
  }
}

function listed(parts: (string | false | undefined)[], between = ", "): string {
  return parts.filter(Boolean).join(between);
}

export function partyLines({
  address = [],
  city,
  region,
  postcode,
  country,
  gln,
  code,
  vatNumber,
}: TradeParty): string[] {
  const lines = [listed([...address, city, region, postcode, country]), gln, code && `Code ${code}`];
  return [...lines, vatNumber && `VAT ${vatNumber}`].filter((line): line is string => !!line);
}

/** Every field that a line of any kind can have. */
type AnyLine = {
  [Key in Line extends infer Each ? (Each extends Line ? keyof Each : never) : never]?: ValueOf<Line, Key>;
};
type ValueOf<Each, Key> = Each extends unknown ? (Key extends keyof Each ? Each[Key] : never) : never;

export function describeLine(line: Line): { title: string; notes: string[] } {
  const { gtin, supplierCode, buyerCode, description } = line.product;
  const any = line as AnyLine;
  const codes = [gtin, supplierCode, buyerCode].filter(Boolean);
  const notes = [
    listed(description ? codes : codes.slice(1), " · "),
    listed([any.author, any.publisher]),
    listed([
      any.status,
      any.change !== "report" && any.change,
      any.charge && "Sundry charge",
      any.mixed && (any.mixed === "whole" ? "Mixed VAT rates, split below" : "Part of the line above"),
      any.orderNumber && `Order ${any.orderNumber}`,
      any.availability && `Availability ${any.availability}`,
      any.packSize && any.packSize !== "1" && `Pack of ${any.packSize}`,
      any.discountPercent && `${any.discountPercent}% discount`,
    ]),
    ...(any.packages ?? []).map(({ id, quantity }) => listed([`In ${id}`, quantity], ": ")),
    ...(any.notes ?? []),
  ];
  return { title: description ?? codes[0] ?? "No product", notes: notes.filter(Boolean) };
}

const amount = (value: string | undefined): string | undefined => value && formatMoney(value);

/** A column is shown only if some line has a figure for it. */
export const FIGURES: Record<string, (line: AnyLine) => string | undefined> = {
  Qty: ({ quantity, measure, unit }) => listed([quantity ?? measure, unit !== "EA" && unit], " "),
  Price: ({ unitPrice, prices }) =>
    amount(unitPrice) ?? listed((prices ?? []).map(({ price, currency }) => price && formatMoney(price, currency))),
  Retail: ({ retailPrice, unitPrice }) => (unitPrice ? undefined : amount(retailPrice)),
  VAT: ({ vatRate, vatCode }) => (vatRate ? `${vatRate}%` : vatCode),
  Amount: ({ amount: value, credit }) => value && `${credit ? "-" : ""}${formatMoney(value)}`,
};

const TOTALS: [keyof Amounts, string][] = [
  ["lines", "Lines"],
  ["quantityDiscount", "Less quantity discount"],
  ["valueDiscount", "Less value discount"],
  ["surcharge", "Surcharge"],
  ["subsidy", "Less subsidy"],
  ["settlementDiscount", "Less settlement discount"],
  ["taxable", "Before VAT"],
  ["vat", "VAT"],
  ["payable", "Total to pay"],
];

/** As the file states them, right or wrong. */
export function totalsOf({ totals }: Invoice): [label: string, amount: string][] {
  return TOTALS.flatMap(([name, label]) => {
    const value = totals[name];
    const idle = value === "0" && name !== "vat" && name !== "payable";
    return value === undefined || idle || (name === "taxable" && value === totals.lines) ? [] : [[label, value]];
  });
}
