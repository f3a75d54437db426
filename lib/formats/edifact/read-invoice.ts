import type { InvoiceLine } from "../documents/model";
import { chargeLine, sourceOf, type Reader } from "../documents/reading";
import { isDecimal, normalise } from "../grammar/decimal";
import type { Node } from "../grammar/node";
import * as map from "./mappings";
import {
  allowance,
  amount,
  date,
  dated,
  functionOf,
  price,
  quantity,
  readBase,
  readLine,
  readLink,
} from "./read-parts";

function readRate(tax: Node | undefined): Pick<InvoiceLine, "vatCode" | "vatRate"> {
  const { vatCode, vatRate = "" } = tax?.read(map.VAT_RATE) ?? {};
  const rate = vatRate.replace(",", ".");
  return { vatCode, vatRate: rate.length <= 17 && isDecimal(rate) ? normalise(rate) : undefined };
}

export const readInvoice: Reader = (message) => {
  const [order, note, summary] = [dated(message, "ON"), dated(message, "DQ", "AAK"), message.first("UNS")];
  const [terms] = message.groups("PAT", "DTM", "PCD");
  // Lines with no rate of their own have the header's, or the only one in the summary.
  const rates = summary?.groups("TAX", "MOA") ?? [];
  const tax = message.first("TAX") ?? (rates.length === 1 ? rates[0] : undefined);
  const charges = [message, summary]
    .flatMap((section) => section?.groups("ALC", "ALI", "RFF", "DTM", "QTY", "PCD", "MOA", "RTE", "TAX") ?? [])
    .flatMap((node) => {
      const product = { supplierCode: node.get("C214") ?? node.get("C552"), description: node.get("C214.7160") };
      const value = /^[AC]$/.test(node.raw("5463")) ? amount(node, "8", "23", "204") : undefined;
      return chargeLine(node, value, node.raw("5463") === "A", {
        product,
        charge: "invoice",
        ...readRate(node.first("TAX") ?? tax),
      });
    });
  // An amount after a TAX is that rate's own.
  const firstRate = summary?.first("TAX")?.segment.index ?? Infinity;
  const overall = summary?.all("MOA").filter(({ segment }) => segment.index < firstRate);
  const totals = Object.entries(map.TOTALS).map(
    ([name, types]) => [name, amount(summary?.with(overall ?? []), ...types)] as const,
  );
  return {
    kind: "invoice",
    ...readBase(message),
    copy: functionOf(message) === "31" || undefined,
    creditNote: message.first("BGM")?.get("C002") === "381" || undefined,
    taxPoint: date(message, "131"),
    terms: {
      dueDate: date(terms, "13", "140", "12"),
      days: terms?.get("C112.2152"),
      discountPercent: terms?.first("PCD", "12")?.get("C501.5482"),
    },
    lines: message
      .all("LIN")
      .map((line): InvoiceLine => {
        const delivery = dated(line, "DQ", "AAK") ?? note;
        return {
          ...readLine(line),
          ...quantity(line, "47", "12", "1"),
          ...readLink(line, order),
          deliveryNumber: delivery?.number,
          deliveryDate: delivery?.date,
          unitPrice: price(line, "AAA", "INV", "CAL"),
          listPrice: price(line, "AAB"),
          retailPrice: price(line, "AAE"),
          discountPercent: allowance(line)?.first("PCD")?.get("C501.5482"),
          discountAmount: amount(allowance(line), "8", "204"),
          amount: amount(line, "203", "66"),
          ...readRate(line.first("TAX") ?? tax),
        };
      })
      .concat(charges),
    subtotals: rates.map((rate) => ({
      ...readRate(rate),
      taxable: amount(rate, "125"),
      vat: amount(rate, "124"),
      source: sourceOf(rate),
    })),
    totals: { ...Object.fromEntries(totals), source: summary && sourceOf(summary) },
  };
};
