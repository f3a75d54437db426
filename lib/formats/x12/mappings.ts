/* The codes that stand for the model's values. Where several do, the first is the one that is written. */

export const ROLES = {
  buyer: ["BY", "BT", "OB"],
  supplier: ["SU", "VN", "SE", "RE", "SF", "SH"],
  deliverTo: ["ST"],
} as const;
export const ITEM_TYPES = {
  gtin: ["EN", "UP", "UK", "UA", "IB"],
  supplierCode: ["VN", "VP", "MG", "SK"],
  buyerCode: ["BP", "IN", "CB"],
} as const;
export const PLACE = { city: "N401", region: "N402", postcode: "N403", country: "N404" } as const;

export const PURPOSES = { new: ["00"], amendment: ["05", "04"], cancellation: ["01"] } as const;
export const RESPONSES = { accepted: ["AD", "AT", "AK"], changed: ["AC"], rejected: ["RD", "RJ"] } as const;
export const LINE_RESPONSES = {
  accepted: ["IA", "AC"],
  changed: ["IC"],
  "back-ordered": ["IB"],
  rejected: ["IR", "ID"],
} as const;

export const ORDER = { number: "BEG03", date: "BEG05", contract: "BEG06" } as const;
export const ORDER_CHANGE = { purpose: "BCH01", number: "BCH03", date: "BCH06", contract: "BCH08" } as const;
export const RESPONSE = { orderNumber: "BAK03", orderDate: "BAK04", number: "BAK08", date: "BAK09" } as const;
export const CONFIRMED = { quantity: "ACK02", deliveryDate: "ACK05" } as const;
export const ORDER_LINK = { orderNumber: "PRF01", orderDate: "PRF04" } as const;
export const INVOICE = { date: "BIG01", number: "BIG02" } as const;
export const TERMS = { discountPercent: "ITD03", dueDate: "ITD06", days: "ITD07" } as const;
/** X12 has no VAT category, so it goes as a jurisdiction that the vendor defines. */
export const VAT_RATE = { vatRate: "TXI03", vatCode: "TXI05" } as const;

export function meaningOf<K extends string>(
  codes: Record<K, readonly string[]>,
  code: string | undefined,
): K | undefined {
  return (Object.keys(codes) as K[]).find((meaning) => codes[meaning].includes(code ?? ""));
}
