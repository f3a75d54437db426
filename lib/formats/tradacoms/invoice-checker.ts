import { counted } from "../counted";
import { add, near, percentOf, round, subtract, sum, type Decimal } from "../grammar/decimal";
import type { Node } from "../grammar/node";
import { keep, type Report, type Watcher } from "../grammar/report";
import {
  ADJUSTMENTS,
  COLUMNS,
  columnsOf,
  sumAmounts,
  workOutRate,
  type Adjustments,
  type Amounts,
  type Column,
  type TotalsTag,
} from "./invoice-columns";
import { checkLine, type LineCost } from "./invoice-lines";

/** Far more than any tax system has. It bounds what one file can make the checker hold. */
const MOST_RATES = 100;

interface RateLines extends LineCost {
  count: number;
  /** A line's cost cannot be read, so the subtotal has to be believed. */
  unknown: boolean;
}

const rateOf = (node: Node): string => `VAT rate ${keep(node.raw("VATC"))} (${node.get("VATP") ?? "0"}%)`;
const isAdjustment = (column: Column): boolean => (ADJUSTMENTS as readonly string[]).includes(column);

const REASONS: Partial<Record<Column, string>> = {
  lines: "the lines add up to",
  net: "the lines with discounts and surcharges come to",
  taxable: "the lines less settlement discount come to",
  vat: "the VAT works out at",
  payableLate: "the amount with VAT and no settlement discount is",
  payable: "the amount with VAT is",
};

/**
 * Checks STL, TLR, VRS and TOT. Each is compared with what the lines give, not with the stated total before it,
 * so one wrong figure gives one finding, and its fix makes the file right.
 */
export class InvoiceChecker implements Watcher {
  private readonly lines = new Map<string, RateLines>();
  private readonly file = new Map<string, Amounts>();
  private readonly summarised = new Set<string>();
  private subtotals: Node[] = [];
  private mixed: { whole: Node; cost: LineCost; parts: LineCost } | undefined = undefined;
  /** An invoice has no totals, so the file's cannot be known. */
  private incomplete = false;
  private awaitingTotals = false;

  constructor(private readonly report: Report) {}

  openMessage(type: string): void {
    this.incomplete = type !== "INVFIL" && (this.incomplete || this.awaitingTotals);
    this.awaitingTotals = type === "INVOIC";
    if (type === "INVFIL") this.file.clear();
    // Clearing makes a new table even of an empty one, and most messages are not invoices.
    if (this.lines.size > 0) this.lines.clear();
    if (this.summarised.size > 0) this.summarised.clear();
    this.subtotals = [];
    this.mixed = undefined;
  }

  segment(node: Node): void {
    if (node.tag === "ILD") this.addLine(node);
    else if (node.tag === "STL" && this.subtotals.length < MOST_RATES) this.subtotals.push(node);
    else if (node.tag === "TLR" && this.awaitingTotals) this.checkInvoice(node);
    else if (node.tag === "VRS" && !this.incomplete) this.checkSummary(node);
    else if (node.tag === "TOT" && !this.incomplete)
      this.compare(node, "totals.file", sumAmounts(this.file.values()), () => "the invoices add up to");
  }

  closeMessage(trailer: Node): void {
    if (this.summarised.size === 0) return;
    for (const rate of this.file.keys())
      if (!this.summarised.has(rate)) this.reportRate(trailer, "VRS", rate, "is missing");
  }

  private addLine(line: Node): void {
    const cost = checkLine(line, this.report);
    const mixed = line.raw("MIXI");
    if (mixed === "" || mixed === "0") this.closeMixed();
    else if (this.mixed && cost)
      this.mixed.parts = {
        stated: add(this.mixed.parts.stated, cost.stated),
        worked: add(this.mixed.parts.worked, cost.worked),
      };
    if (line.raw("VATC") === "A") {
      // It stands for the product as a whole, and only its parts count towards the totals.
      this.mixed = cost && { whole: line, cost, parts: { stated: "0", worked: "0" } };
      return;
    }
    const rate = rateOf(line);
    const { stated = "0", worked = "0", count = 0, unknown = false } = this.lines.get(rate) ?? {};
    if (count === 0 && this.lines.size >= MOST_RATES) return;
    this.lines.set(rate, {
      stated: add(stated, cost?.stated),
      worked: add(worked, cost?.worked),
      count: count + 1,
      unknown: unknown || !cost,
    });
  }

  private closeMixed(): void {
    if (!this.mixed) return;
    const { whole, cost, parts } = this.mixed;
    this.mixed = undefined;
    // Each part is rounded on its own, which can move their sum by a penny.
    if (near(cost.worked, parts.worked, "0.011") || near(cost.stated, parts.stated, "0.011")) return;
    this.report.amount(whole, "LEXC", "totals.mixed-rate", parts.stated, "the parts of a mixed-rate product add up to");
  }

  private checkInvoice(trailer: Node): void {
    this.closeMixed();
    const { report, subtotals } = this;
    report.count(
      trailer,
      "NSTL",
      "totals.subtotal-count",
      subtotals.length,
      `it has ${counted(subtotals.length, "VAT subtotal")}`,
    );
    const seen = new Set<string>();
    const rows: Amounts[] = [];
    const record = (rate: string, amounts: Amounts): void => {
      seen.add(rate);
      rows.push(amounts);
      if (this.file.has(rate) || this.file.size < MOST_RATES)
        this.file.set(rate, sumAmounts([this.file.get(rate), amounts]));
    };
    for (const subtotal of subtotals) {
      const rate = rateOf(subtotal);
      if (seen.has(rate)) this.reportRate(subtotal, "STL", rate, "comes twice");
      else record(rate, this.checkSubtotal(subtotal, rate, trailer));
    }
    const lacking = [...this.lines.keys()].filter((rate) => !seen.has(rate));
    for (const rate of lacking) this.reportRate(trailer, "STL", rate, "is missing");
    if (lacking.length > 0) return;
    this.awaitingTotals = false;
    this.compare(trailer, "totals.invoice", sumAmounts(rows), () => "its VAT subtotals should add up to");
  }

  private checkSubtotal(node: Node, rate: string, trailer: Node): Amounts {
    const { stated = "0", worked = "0", count = 0, unknown = false } = this.lines.get(rate) ?? {};
    this.report.count(node, "NRIL", "totals.line-count", count, `it has ${counted(count, "line")} at ${rate}`);
    const given = node.get("LVLA");
    // A line already found to be wrong is not blamed again here.
    const lines = given !== undefined && (unknown || given === round(worked, 2)) ? given : round(stated, 2);
    const percent = node.get("VATP") ?? "0";
    const adjustments = this.readAdjustments(node, trailer, lines);
    let amounts = workOutRate(lines, percent, adjustments);
    // VAT may be rounded down, if the amount payable shows that this was meant.
    const vat = node.get("VATA");
    if (vat && near(vat, percentOf(amounts.taxable, percent), "0.01") && node.get("APSI") !== amounts.payable) {
      amounts = workOutRate(lines, percent, adjustments, vat);
    }
    this.compare(
      node,
      "totals.subtotal",
      amounts,
      (column) => `at ${rate}, ${REASONS[column] ?? "the other totals call for"}`,
    );
    return amounts;
  }

  /** A discount or surcharge is the wrong figure if both TLR and the subtotal after it call for another. */
  private readAdjustments(node: Node, trailer: Node, lines: Decimal): Adjustments {
    const stated: Adjustments = Object.fromEntries(ADJUSTMENTS.map((name) => [name, node.get(COLUMNS[name].STL)]));
    const fits = (adjustments: Adjustments): boolean =>
      workOutRate(lines, "0", adjustments).taxable === node.get("ASDA");
    if (fits(stated)) return stated;
    const others = this.subtotals.filter((other) => other !== node);
    const candidates = ADJUSTMENTS.map((name) => {
      const { STL, TLR } = COLUMNS[name];
      return { ...stated, [name]: subtract(trailer.get(TLR) ?? "0", sum(others.map((other) => other.get(STL)))) };
    });
    return candidates.find(fits) ?? stated;
  }

  private checkSummary(node: Node): void {
    const rate = rateOf(node);
    if (this.summarised.has(rate)) return this.reportRate(node, "VRS", rate, "comes twice");
    if (this.summarised.size < MOST_RATES) this.summarised.add(rate);
    this.compare(
      node,
      "totals.vat-summary",
      sumAmounts([this.file.get(rate)]),
      () => `at ${rate}, the invoices add up to`,
    );
  }

  private compare(node: Node, code: string, amounts: Amounts, reason: (column: Column) => string): void {
    for (const [column, path] of columnsOf(node.tag as TotalsTag)) {
      const found = isAdjustment(column) && node.raw(path) === "" ? "0" : node.get(path);
      this.report.amount(node, path, code, amounts[column], reason(column), found);
    }
  }

  private reportRate(node: Node, tag: string, rate: string, problem: "is missing" | "comes twice"): void {
    const message = `the ${tag} for ${rate} ${problem}. Each rate that is used has exactly one.`;
    this.report.add(node, {
      code: "totals.vat-rate",
      message,
      segment: tag,
      expected: `one ${tag}`,
      found: problem === "is missing" ? "none" : "two",
    });
  }
}
