import type { z } from "zod";
import type { InvoiceDraft, InvoiceLine } from "@/lib/formats";
import { workOutLine } from "@/lib/formats/documents/work-out-invoice";
import { add, divide, percentOf, round, subtract, sum } from "@/lib/formats/grammar/decimal";
import type { invoiceFigures } from "./schemas";

type Figures = z.output<typeof invoiceFigures>;
type Given = Figures["lines"][number];

/** One line, or for a mixed-rate product three: the whole, its zero-rated part and its standard-rated part. */
function priceLine(base: InvoiceLine, given: Given, standardRate: string, bookTrade: boolean): InvoiceLine[] {
  const { quantity, price = "0", vatCode, standardPart = "0" } = given;
  const discountPercent = given.discountPercent ?? (bookTrade ? "0" : undefined);
  const priced = (listPrice: string, code: string): InvoiceLine =>
    workOutLine({
      ...base,
      ...{ quantity, vatCode: code, vatRate: code === "S" ? standardRate : "0" },
      ...(discountPercent ? { listPrice, discountPercent } : { unitPrice: listPrice }),
    });
  // The book trade gives the price on the cover, which includes VAT.
  const taxed = vatCode === "S" ? price : vatCode === "A" ? standardPart : "0";
  const retailPrice = bookTrade ? round(add(price, percentOf(taxed, standardRate)), 2) : undefined;
  if (vatCode !== "A") return [{ ...priced(price, vatCode), retailPrice }];

  const parts = [priced(subtract(price, standardPart), "Z"), priced(standardPart, "S")];
  const amount = sum(parts.map((part) => part.amount));
  const discountAmount = discountPercent && sum(parts.map((part) => part.discountAmount));
  const whole = { ...priced(price, "A"), amount, discountAmount, retailPrice, unitPrice: divide(amount, quantity, 4) };
  return [{ ...whole, mixed: "whole" }, ...parts.map((part): InvoiceLine => ({ ...part, mixed: "part" }))];
}

/** An invoice's lines and terms from its form. `baseOf` says what a line is for. The form's running total uses it too. */
export function priceInvoice(
  figures: Figures,
  baseOf: (line: Given, at: number) => InvoiceLine = () => ({ product: {} }),
  bookTrade = false,
): Pick<InvoiceDraft, "lines" | "terms"> {
  const { vatRate, days, settlementPercent } = figures;
  const goods = figures.lines.flatMap((line, at) =>
    line.quantity === "0" ? [] : priceLine(baseOf(line, at), line, vatRate, bookTrade),
  );
  const charges = figures.charges.map(({ code, description, amount, vatCode }): InvoiceLine => ({
    ...{ product: { supplierCode: code, description }, charge: "invoice", quantity: "1", unitPrice: amount },
    ...{ vatCode, vatRate: vatCode === "S" ? vatRate : "0" },
  }));
  const discountPercent = settlementPercent === "0" ? undefined : settlementPercent;
  return { lines: [...goods, ...charges], terms: { days: days?.toString(), discountPercent } };
}
