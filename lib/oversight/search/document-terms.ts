import type { EdiDocument, Returns, TradeParty } from "@/lib/formats";
import { type Kind, KINDS } from "@/lib/trade/words";
import type { MaybeTerm } from "./rows";

export const NUMBER_LABELS: Record<Kind, string> = {
  order: "order number",
  "order-response": "acknowledgement number",
  delivery: "delivery number",
  invoice: "invoice number",
  "price-list": "price list number",
  request: "returns request number",
  authorisation: "returns authorisation number",
  confirmation: "returns authorisation number",
  unreadable: "document number",
};

export interface Summary {
  title: string;
  terms: MaybeTerm[];
}

function partyTerms(role: string, party: TradeParty = {}): MaybeTerm[] {
  return [
    [`${role}’s location number`, party.gln],
    [`${role}’s code`, party.code],
    [`${role}’s name`, party.name],
    [`${role}’s postcode`, party.postcode],
    [`${role}’s VAT number`, party.vatNumber],
  ];
}

/** The numbers of other documents, in a document's head or one of its lines. */
function quotedTerms(place: object): MaybeTerm[] {
  const { orderNumber, deliveryNumber, contract } = place as Record<string, string | undefined>;
  return [
    [NUMBER_LABELS.order, orderNumber],
    [NUMBER_LABELS.delivery, deliveryNumber],
    ["contract number", contract],
  ];
}

function lineTerms(line: EdiDocument["lines"][number]): MaybeTerm[] {
  const { gtin, supplierCode, buyerCode } = line.product;
  const packages = "packages" in line ? (line.packages ?? []) : [];
  return [
    ["product code", gtin],
    ["supplier’s product code", supplierCode],
    ["buyer’s product code", buyerCode],
    ["line reference", "reference" in line ? line.reference : undefined],
    ...packages.flatMap(({ id, innerId }): MaybeTerm[] => [
      ["pallet", id],
      ["carton", innerId],
    ]),
  ];
}

const given = ([, value]: MaybeTerm): boolean => !!value;

/** Its numbers come first, so that they are in its first row. */
export function summariseDocument(document: EdiDocument): Summary {
  const { kind, number, lines } = document;
  const terms: MaybeTerm[] = [
    [NUMBER_LABELS[kind], number],
    ...[document, ...lines].flatMap((place) => quotedTerms(place).filter(given)),
    ...lines.flatMap((line) => lineTerms(line).filter(given)),
    ...partyTerms("buyer", document.buyer),
    ...partyTerms("supplier", document.supplier),
    ...partyTerms("delivery point", document.deliverTo),
  ];
  return { title: `${KINDS[kind]} ${number}`.trim(), terms: terms.filter(given) };
}

export function summariseReturns({ kind, header }: Returns, fields: MaybeTerm[]): Summary {
  const number = ("ran" in header && header.ran) || header.requestNumber || "";
  return { title: `${KINDS[kind]} ${number}`.trim(), terms: [[NUMBER_LABELS[kind], number], ...fields] };
}
