import { message, table, type Grammar } from "../grammar/tables";
import { COMMON_SEGMENTS, DELIVERY_SEGMENTS, INVOICE_SEGMENTS, ORDER_SEGMENTS, PRICE_SEGMENTS } from "./segments";
import { VARIANTS } from "./variants";

/** A TRADACOMS file is a header message, any number of details, and its trailers. */
export interface FileKind {
  noun: string;
  header: string;
  detail: string;
  summary?: string;
  trailer: string;
}

export const FILE_KINDS = {
  order: { noun: "order", header: "ORDHDR", detail: "ORDERS", trailer: "ORDTLR" },
  delivery: { noun: "delivery", header: "DELHDR", detail: "DELIVR", trailer: "DELTLR" },
  invoice: { noun: "invoice", header: "INVFIL", detail: "INVOIC", summary: "VATTLR", trailer: "INVTLR" },
  "price-list": { noun: "price", header: "PVUHDR", detail: "PVUINF", trailer: "PVUTLR" },
} satisfies Record<string, FileKind>;

// prettier-ignore
export const TRADACOMS: Grammar = {
  format: "tradacoms",
  open: false,
  variants: VARIANTS,
  segments: table({ ...COMMON_SEGMENTS, ...ORDER_SEGMENTS, ...DELIVERY_SEGMENTS, ...INVOICE_SEGMENTS, ...PRICE_SEGMENTS }),
  messages: table({
    ORDHDR: message("Order file header",     "9", "TYP SDT CDT DNA* FIL"),
    ORDERS: message("Order",                 "9", "CLO ORD DIN? DNA* (OLD DNB*)+ OTR", ["ORD", "ORNO"]),
    ORDTLR: message("Order file trailer",    "9", "OFT"),
    DELHDR: message("Delivery file header",  "9", "TYP SDT CDT DNA* FIL FDT?"),
    DELIVR: message("Delivery",              "9", "CLO DEL DNS? DNA* (ORF DNB* (DLD DNC*)+)+ DTR", ["DEL", "DELN"]),
    DELTLR: message("Delivery file trailer", "9", "DFT"),
    INVFIL: message("Invoice file header",   "9", "TYP SDT CDT DNA* FIL FDT? ACD?"),
    INVOIC: message("Invoice",               "9", "CLO IRF PYT* DNA* (ODD (ILD CIA* DNC*)+)+ STL+ TLR", ["IRF", "INVN"]),
    VATTLR: message("VAT trailer",           "9", "VRS+"),
    INVTLR: message("Invoice file trailer",  "9", "TOT"),
    PVUHDR: message("Price file header",     "1", "TYP SDT CDT DNA* FIL PLR?"),
    PVUINF: message("Prices and availability", "1", "(NOI (PRN AVL? BBL? MLT? PBL? BDS? RPR* DNC*)+)+"),
    PVUTLR: message("Price file trailer",    "1", "PVT"),
    RSGRSG: message("Reconciliation",        "2", "RSG"),
  }),
};

const FILE_HEADERS = Object.values(FILE_KINDS).map(({ header }) => header);

export function isFileHeader(messageType: string): boolean {
  return FILE_HEADERS.includes(messageType);
}
