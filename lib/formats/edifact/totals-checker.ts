import { toCount } from "../edi/check-trailer";
import { counted } from "../counted";
import { add, round, type Decimal } from "../grammar/decimal";
import type { Node } from "../grammar/node";
import { quote, type Report, type Watcher } from "../grammar/report";
import { dateFormat, dayIn } from "./dates";

const WATCHED = new Set(["DTM", "LIN", "ALC", "TAX", "UNS", "QTY", "MOA", "CNT"]);

const isMainQuantity = (type: string): boolean => type === "21" || type === "47" || type === "12" || type === "1";

/** Checks DTM against its own format, and the control totals: CNT and the total of lines. */
export class EdifactChecker implements Watcher {
  readonly tags = WATCHED;
  private lines = 0;
  private subLines = 0;
  private inSummary = false;
  /** After ALC or TAX, an amount is that of the allowance or tax. */
  private inDetail = false;
  private amountLine = 0;
  private quantityLine = 0;
  private amounts = 0;
  private amount: Decimal = "0";
  /** Added up only if a CNT asks, as few do. Whole numbers are exact as they are. */
  private wholeQuantity = 0;
  private otherQuantity: Decimal = "0";

  constructor(private readonly report: Report) {}

  openMessage(): void {
    this.lines = this.subLines = this.amountLine = this.quantityLine = this.amounts = this.wholeQuantity = 0;
    this.amount = this.otherQuantity = "0";
    this.inSummary = this.inDetail = false;
  }

  segment(node: Node): void {
    switch (node.tag) {
      case "DTM":
        return this.checkDate(node);
      case "LIN":
        this.lines++;
        if (node.valueAt(3) !== undefined && node.lines("C829").length > 0) this.subLines++;
        this.inDetail = false;
        return;
      case "ALC":
      case "TAX":
        this.inDetail = true;
        return;
      case "UNS":
        this.inSummary = true;
        this.inDetail = false;
        return;
      case "QTY":
        return this.addQuantity(node);
      case "MOA":
        return this.checkAmount(node);
      case "CNT":
        return this.checkControl(node);
    }
  }

  private checkDate(node: Node): void {
    const expected = dateFormat(node);
    const found = node.raw("C507.2380");
    if (!expected || found === "") return;
    const real = dayIn(found, expected) !== undefined;
    if (real && found.length === expected.length) return;
    const message = `the date in DTM is ${quote(found)}, but should be ${real ? "written" : "a real date"} as ${expected}, the format that it names.`;
    this.report.add(node, {
      severity: real ? "warning" : "error",
      code: "element.date",
      message,
      at: "C507.2380",
      expected,
      found,
    });
  }

  private addQuantity(node: Node): void {
    if (this.quantityLine === this.lines || !isMainQuantity(node.raw("C186"))) return;
    this.quantityLine = this.lines;
    const text = node.raw("C186.6060");
    const whole = text.length <= 6 ? toCount(text) : NaN;
    if (whole >= 0) this.wholeQuantity += whole;
    else this.otherQuantity = add(this.otherQuantity, node.get("C186.6060"));
  }

  private checkAmount(node: Node): void {
    if (this.inDetail) return;
    const type = node.raw("C516");
    const amount = node.get("C516.5004");
    if (amount === undefined) return;
    if (!this.inSummary && (type === "203" || type === "66") && this.amountLine !== this.lines) {
      this.amountLine = this.lines;
      this.amounts++;
      this.amount = add(this.amount, amount);
    }
    // Whether sub-lines count is up to the partners, and a line with no amount cannot be added.
    const whole = this.lines > 0 && this.amounts === this.lines && this.subLines === 0;
    if (
      this.inSummary &&
      type === "79" &&
      whole &&
      amount !== round(this.amount, 2) &&
      node.raw("C516.6343") !== "11"
    ) {
      this.report.amount(node, "C516.5004", "totals.invoice", this.amount, "its lines add up to");
    }
  }

  private checkControl(node: Node): void {
    const { lines, report } = this;
    const type = node.raw("C270");
    if (type === "2" && node.get("C270.6066") !== String(lines - this.subLines)) {
      report.count(node, "C270.6066", "totals.line-count", lines, `it has ${counted(lines, "line")}`);
    } else if (type === "1") {
      // Guides differ on which quantities this adds up.
      const quantity = add(this.otherQuantity, String(this.wholeQuantity));
      report.count(node, "C270.6066", "totals.quantity", quantity, `its quantities add up to ${quantity}`, "warning");
    }
  }
}
