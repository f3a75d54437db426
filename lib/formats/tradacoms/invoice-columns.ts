import { add, percentOf, round, subtract, type Decimal } from "../grammar/decimal";

/** Each amount of an invoice, and its element in STL (a rate), TLR (the invoice), VRS (a rate in the file) and TOT. */
// prettier-ignore
export const COLUMNS = {
  lines:              { STL: "LVLA", TLR: "LVLT" },
  quantityDiscount:   { STL: "QYDA", TLR: "QYDT" },
  valueDiscount:      { STL: "VLDA", TLR: "VLDT" },
  surcharge:          { STL: "SURA", TLR: "SURT" },
  subsidy:            { STL: "SSUB", TLR: "TSUB" },
  net:                { STL: "EVLA", TLR: "EVLT", VRS: "VSDE", TOT: "FASE" },
  settlementDiscount: { STL: "SEDA", TLR: "SEDT" },
  taxable:            { STL: "ASDA", TLR: "ASDT", VRS: "VSDI", TOT: "FASI" },
  vat:                { STL: "VATA", TLR: "TVAT", VRS: "VVAT", TOT: "FVAT" },
  payableLate:        { STL: "APSE", TLR: "TPSE", VRS: "VPSE", TOT: "FPSE" },
  payable:            { STL: "APSI", TLR: "TPSI", VRS: "VPSI", TOT: "FPSI" },
} as const;

export type Column = keyof typeof COLUMNS;
export type Amounts = Record<Column, Decimal>;
export type TotalsTag = "STL" | "TLR" | "VRS" | "TOT";

const NAMES = Object.keys(COLUMNS) as Column[];

/** Those that the supplier chooses. The rest follow from them and the lines. */
export const ADJUSTMENTS = ["quantityDiscount", "valueDiscount", "surcharge", "subsidy", "settlementDiscount"] as const;
export type Adjustments = Partial<Pick<Amounts, (typeof ADJUSTMENTS)[number]>>;

export function columnsOf(tag: TotalsTag): [Column, string][] {
  return NAMES.flatMap((name): [Column, string][] => {
    const path = (COLUMNS[name] as Partial<Record<TotalsTag, string>>)[tag];
    return path ? [[name, path]] : [];
  });
}

/** One VAT rate's amounts. `vat` is for a supplier who rounds it another way. */
export function workOutRate(lines: Decimal, rate: Decimal, adjustments: Adjustments, vat?: Decimal): Amounts {
  const {
    quantityDiscount = "0",
    valueDiscount = "0",
    surcharge = "0",
    subsidy = "0",
    settlementDiscount = "0",
  } = adjustments;
  const net = [quantityDiscount, valueDiscount, subsidy].reduce(subtract, add(lines, surcharge));
  const taxable = subtract(net, settlementDiscount);
  vat ??= round(percentOf(taxable, rate), 2);
  return {
    lines,
    quantityDiscount,
    valueDiscount,
    surcharge,
    subsidy,
    net,
    settlementDiscount,
    taxable,
    vat,
    payableLate: add(net, vat),
    payable: add(taxable, vat),
  };
}

const NOTHING = workOutRate("0", "0", {});

export function sumAmounts(rows: Iterable<Partial<Amounts> | undefined>): Amounts {
  const total = { ...NOTHING };
  for (const row of rows) {
    for (const name of NAMES) {
      // Most of a row is usually zero, and most sums have one row.
      const value = row?.[name] ?? "0";
      if (value !== "0") total[name] = total[name] === "0" ? value : add(total[name], value);
    }
  }
  return total;
}
