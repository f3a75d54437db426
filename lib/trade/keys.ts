import type { EdiDocument, Product, TradeParty } from "@/lib/formats";

/** Longer than any standard allows, and short enough to index. */
const LONGEST = 80;

/** The two mailboxes of a document, by their codes. Test traffic never meets live. */
export interface Pair {
  buyer: string;
  supplier: string;
  test: boolean;
}

/** A number or code for comparing: systems differ in letter case, and in the zeros that they put before digits. */
export function codeKey(code = ""): string {
  return code
    .slice(0, LONGEST)
    .trim()
    .toUpperCase()
    .replace(/^0+(?=\d+$)/, "");
}

export function pairKey({ buyer, supplier, test }: Pair): string {
  return `${buyer} ${supplier} ${test ? "test" : "live"}`;
}

export function orderKey(pair: Pair, number: string): string {
  return `${pairKey(pair)} ${codeKey(number)}`;
}

export function productKeys({ gtin, supplierCode, buyerCode }: Product): string[] {
  return [...new Set([gtin, supplierCode, buyerCode].map(codeKey))].filter(Boolean);
}

export function productCode({ gtin, supplierCode, buyerCode, description }: Product): string {
  return gtin ?? supplierCode ?? buyerCode ?? description ?? "";
}

export function locationOf(place: TradeParty | undefined): string {
  return place?.code ?? place?.gln ?? place?.name ?? "";
}

/** What a retransmission shares with its original. */
export function serialOf({ origin }: EdiDocument): string {
  return codeKey(String(origin?.generation ?? origin?.control ?? ""));
}
