import { gs1CheckDigit } from "../../edi/gs1";
import type { EdiFormat } from "../../scan-types";
import { checkFile, findProfile, writeDocuments } from "../index";
import type {
  CheckOptions,
  Delivery,
  DocumentToWrite,
  InvoiceDraft,
  Order,
  OrderResponse,
  PriceList,
  WriteOptions,
} from "../index";

export const gs1 = (digits: string): string => digits + gs1CheckDigit(digits);
export const bytes = (text: string): Uint8Array => new TextEncoder().encode(text);

const buyer = { gln: gs1("506000000001"), name: "Fernhill Books" };
const supplier = { gln: gs1("506000000002"), code: "412233", name: "Quayside Press", vatNumber: "123456782" };
const base = {
  date: "2026-03-02",
  buyer,
  supplier,
  deliverTo: { code: "D014", address: ["4 Keeper's Row"] },
  currency: "GBP",
};
const atlas = { gtin: gs1("978100000001"), description: "Tide Atlas" };
const charts = { gtin: gs1("978100000002") };
const link = { orderNumber: "700000123", orderDate: "2026-02-27" };

export const ORDER: Order = {
  ...base,
  kind: "order",
  purpose: "new",
  number: "700000123",
  earliest: "2026-03-09",
  latest: "2026-03-16",
  lines: [
    { product: atlas, quantity: "4", unitPrice: "7.25", reference: "00010" },
    { product: charts, quantity: "12", reference: "00020" },
  ],
};

export const RESPONSE: OrderResponse = {
  ...base,
  ...link,
  kind: "order-response",
  number: "R88",
  status: "changed",
  lines: [{ product: atlas, status: "changed", ordered: "4", quantity: "3", orderLine: "00010" }],
};

const pallet = (serial: number, quantity: string) => ({
  id: gs1(`3506000000000000${serial}`),
  quantity,
  storage: "0001",
  site: "D014",
});

export const DELIVERY: Delivery = {
  ...base,
  kind: "delivery",
  number: "4122332603020001",
  deliveryDate: "2026-03-09",
  lines: [
    {
      ...link,
      product: atlas,
      quantity: "70",
      orderLine: "00010",
      final: true,
      packages: [pallet(1, "40"), pallet(2, "30")],
    },
  ],
};

const billed = { ...link, deliveryNumber: "DN51" };
const standard = { vatCode: "S", vatRate: "20" };
const zero = { vatCode: "Z", vatRate: "0" };

export const INVOICE: InvoiceDraft = {
  ...base,
  kind: "invoice",
  number: "Q5501",
  terms: { days: "30", discountPercent: "2.5" },
  lines: [
    { ...billed, ...zero, product: atlas, quantity: "3", listPrice: "12.99", discountPercent: "35" },
    { ...billed, product: charts, quantity: "2", listPrice: "25", discountPercent: "40", mixed: "whole" },
    { ...billed, ...zero, product: charts, quantity: "2", listPrice: "10", discountPercent: "40", mixed: "part" },
    { ...billed, ...standard, product: charts, quantity: "2", listPrice: "15", discountPercent: "40", mixed: "part" },
    { ...standard, product: { supplierCode: "Z13" }, quantity: "1", unitPrice: "4.35", charge: "invoice" },
  ],
};

export const PRICES: PriceList = {
  kind: "price-list",
  number: "",
  buyer,
  supplier,
  replacement: false,
  lines: [
    {
      change: "amend",
      from: "2026-04-01",
      product: atlas,
      availability: "NP",
      prices: [{ price: "13.5", vatCode: "Z" }],
    },
  ],
};

export function write(
  format: EdiFormat,
  documents: DocumentToWrite | DocumentToWrite[],
  profile?: string,
  options?: Partial<WriteOptions>,
): string {
  return writeDocuments([documents].flat(), {
    format,
    sender: { id: supplier.gln },
    receiver: { id: buyer.gln },
    control: "77",
    generation: 9,
    date: new Date("2026-03-02T09:15:00Z"),
    profile: profile === undefined ? undefined : findProfile(profile),
    ...options,
  });
}

/** Fails if there is nothing to replace, so that a test cannot pass on the unchanged file. */
export function change(text: string, from: string | RegExp, to: string): string {
  const changed = text.replace(from, to);
  if (changed === text) throw new Error(`${String(from)} is not in:\n${text}`);
  return changed;
}

/** Each finding as `severity code segment element`, without the counts that an edit of a fixture upsets. */
export function faults(text: string, options?: CheckOptions): string[] {
  return checkFile(bytes(text), options)
    .findings.filter(({ code }) => code !== "envelope.segment-count")
    .map(({ severity, code, segment, element }) => [severity, code, segment, element].join(" ").trim());
}
