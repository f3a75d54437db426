/* Where the model's fields are in the segments. Reading and writing share these tables. */

export const PARTIES = {
  SDT: {
    fields: { gln: "SIDN.gln", code: "SIDN.code", name: "SNAM", postcode: "SADD.postcode" },
    address: "SADD",
    vat: "VATN",
  },
  CDT: {
    fields: { gln: "CIDN.gln", code: "CIDN.code", name: "CNAM", postcode: "CADD.postcode" },
    address: "CADD",
    vat: "VATR",
  },
  CLO: {
    fields: { gln: "CLOC.gln", code: "CLOC.code", name: "CNAM", postcode: "CADD.postcode" },
    address: "CADD",
    vat: undefined,
  },
} as const;

export const PURPOSES = {
  "0430": "new",
  "0440": "amendment",
  "0400": "cancellation",
  "0445": "chaser",
  "0460": "new",
} as const;
export const VARIETIES = { ORDDEP: "depot-split", ORDCOS: "customer" } as const;
export const RETURN_ORDER = "STORE RETURN ORDER";
export const LINE_CHANGES = { AMD: "amended", CAN: "cancelled" } as const;
export const BACK_ORDERS = { T: true, N: false } as const;
export const YES_NO = { Y: true, N: false } as const;
export const CHARGES = { I: "line", G: "invoice" } as const;
export const PRICE_CHANGES = { ADD: "add", AMEND: "amend", DELETE: "delete", REPORT: "report" } as const;

export const ORDER = { number: "ORNO.number", date: "ORNO.date", contract: "SCRF.contract" } as const;
export const ORDER_DATES = { earliest: "EDAT", latest: "LDAT" } as const;
export const ORDER_LINE = {
  quantity: "OQTY.units",
  measure: "OQTY.measure",
  unit: "OQTY.unit",
  unitPrice: "OUCT.price",
} as const;
export const ORDER_LINK = { orderNumber: "ORNO.number", orderDate: "ORNO.date" } as const;

export const DELIVERY = { number: "DELN.number", date: "DELN.date", carrier: "SCAR", deliveryDate: "EDAT" } as const;
export const DELIVERY_LINE = { quantity: "DELQ.units", unit: "DELQ.unit" } as const;
export const PACKED = {
  id: "GNAR.line1",
  innerId: "GNAR.line2",
  quantity: "RTEX.text2",
  storage: "RTEX.text3",
  site: "RTEX.text4",
} as const;

export const INVOICE = { number: "INVN", date: "IVDT", taxPoint: "TXDT" } as const;
export const INVOICE_LINK = { ...ORDER_LINK, deliveryNumber: "DELN.number", deliveryDate: "DELN.date" } as const;
export const VAT_RATE = { vatCode: "VATC", vatRate: "VATP" } as const;
// prettier-ignore
export const INVOICE_LINE = {
  quantity: "QTYI.units", unit: "QTYI.unit", unitPrice: "AUCT.price", amount: "LEXC", ...VAT_RATE,
  retailPrice: "MSPR.retail", listPrice: "BUCT", discountAmount: "DSCV", discountPercent: "DSCP",
} as const;

export const PERIOD = { from: "DACH.start", until: "DACH.end" } as const;
export const AVAILABILITY = { availability: "AVST.status", availableOn: "AVST.date", newSupplier: "ISAN.gln" } as const;
export const BOOK = { binding: "FORM", published: "PBDT" } as const;
export const PRICE = {
  ...PERIOD,
  price: "RPRI.price",
  currency: "CUIN",
  discountGroup: "TERM.group",
  vatCode: "VATC",
} as const;
