/* The codes that stand for the model's values. Where several do, the first is the one that is written. */

export const ROLES = { buyer: ["BY", "IV", "BT"], supplier: ["SU", "SE"], deliverTo: ["DP", "ST", "CN"] } as const;
export const ITEM_TYPES = {
  gtin: ["EN", "SRV", "UP", "IB"],
  supplierCode: ["SA", "VP", "VN", "MF"],
  buyerCode: ["IN", "BP"],
} as const;
export const PLACE = { city: "3164", region: "3229", postcode: "3251", country: "3207" } as const;
export const QUANTITY = { quantity: "C186.6060", unit: "C186.6411" } as const;
export const VAT_RATE = { vatRate: "C243.5278", vatCode: "5305" } as const;

export const PURPOSES = { 9: "new", 5: "amendment", 1: "cancellation" } as const;
export const LINE_CHANGES = { 3: "amended", 2: "cancelled" } as const;
export const RESPONSES = { 29: "accepted", 4: "changed", 27: "rejected" } as const;
export const LINE_RESPONSES = { 5: "accepted", 3: "changed", 7: "rejected" } as const;

export const TOTALS = {
  payable: ["77", "86", "39", "128", "9"],
  lines: ["79"],
  taxable: ["125"],
  vat: ["176", "124"],
  settlementDiscount: ["52"],
} as const;
