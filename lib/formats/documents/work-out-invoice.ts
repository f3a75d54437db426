import { divide, multiply, near, negate, normalise, percentOf, round, subtract, sum } from "../grammar/decimal";
import { sumAmounts, workOutRate } from "../tradacoms/invoice-columns";
import type { Amounts, Invoice, InvoiceLine, VatSubtotal } from "./model";
import { tidy } from "./reading";

export type InvoiceDraft = Omit<Invoice, "subtotals" | "totals"> & Partial<Pick<Invoice, "subtotals" | "totals">>;

export interface WorkedInvoice extends Invoice {
  subtotals: (VatSubtotal & Amounts)[];
  totals: Amounts;
}

/**
 * Fills in a line's amount, unit price and discount from a unit price, or from a list price and a discount.
 * Figures that it already has are kept, so leave out `amount` and `discountAmount` after changing a quantity.
 */
export function workOutLine(line: InvoiceLine): InvoiceLine {
  const { quantity, listPrice, discountPercent = "0" } = line;
  if (quantity === undefined) throw new Error("An invoice line needs a quantity.");
  const gross = listPrice && multiply(listPrice, quantity);
  const exact = line.unitPrice
    ? multiply(line.unitPrice, quantity)
    : gross && percentOf(gross, subtract("100", discountPercent));
  const amount = line.amount ?? (exact && round(exact, 2));
  if (!amount) throw new Error("An invoice line needs a unit price or a list price.");
  const unitPrice = line.unitPrice ?? (normalise(quantity) === "0" ? "0" : divide(amount, quantity, 4));
  const discountAmount = line.discountAmount ?? (gross && line.discountPercent && round(subtract(gross, amount), 2));
  return tidy({ ...line, amount, unitPrice, discountAmount });
}

const rateOf = ({ vatCode = "", vatRate = "0" }: VatSubtotal | InvoiceLine): string =>
  `${vatCode} ${normalise(vatRate)}`;

/** The lines that count towards the totals, by VAT rate. */
export function linesByRate(lines: readonly InvoiceLine[]): InvoiceLine[][] {
  const rates = new Map<string, InvoiceLine[]>();
  for (const line of lines) {
    if (line.mixed === "whole") continue;
    const rate = rateOf(line);
    if (!rates.has(rate)) rates.set(rate, []);
    rates.get(rate)!.push(line);
  }
  return [...rates.values()];
}

/** Works out every line, the subtotal of each VAT rate with its settlement discount, and the totals. */
export function workOutInvoice(draft: InvoiceDraft): WorkedInvoice {
  const lines = draft.lines.map(workOutLine);
  const subtotals = linesByRate(lines).map((group) => {
    const { vatCode, vatRate = "0" } = group[0]!;
    const total = round(sum(group.map(({ amount = "0", credit }) => (credit ? negate(amount) : amount))), 2);
    // Discounts and the rounding of VAT are the supplier's choice, and stand while the lines come to the same.
    const stated = draft.subtotals?.find((row) => rateOf(row) === rateOf(group[0]!));
    const kept = stated?.lines === total ? stated : undefined;
    const { net } = workOutRate(total, vatRate, stated ?? {});
    const settlementDiscount =
      kept?.settlementDiscount ?? round(percentOf(net, draft.terms?.discountPercent ?? "0"), 2);
    const exactVat = percentOf(subtract(net, settlementDiscount), vatRate);
    const vat = kept?.vat && near(kept.vat, exactVat, "0.01") ? kept.vat : undefined;
    return tidy({ vatCode, vatRate, ...workOutRate(total, vatRate, { ...stated, settlementDiscount }, vat) });
  });
  return { ...draft, lines, subtotals, totals: sumAmounts(subtotals) };
}

/** For EDIFACT and X12, where the parts of a mixed-rate product stand alone. Throws on what would change the total. */
export function withPlainLines(
  draft: InvoiceDraft,
  title: string,
  adjust = (line: InvoiceLine) => line,
): WorkedInvoice {
  const lines = draft.lines.filter((line) => line.mixed !== "whole").map((line) => adjust(workOutLine(line)));
  const invoice = workOutInvoice({ ...draft, lines });
  if (invoice.totals.net !== invoice.totals.lines || lines.some((line) => line.credit)) {
    throw new Error(
      `Invoice ${draft.number} has a credit line or an adjustment to its subtotals, which is not written in ${title}. Give it as a line with a negative quantity.`,
    );
  }
  return invoice;
}
