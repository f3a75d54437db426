import { counted } from "../counted";
import { add, multiply, negate, round, showAmount, type Decimal } from "../grammar/decimal";
import type { Node } from "../grammar/node";
import type { Report, Watcher } from "../grammar/report";
import { lookUp } from "../grammar/tables";

/** A hash total adds digits, ignoring signs and points, and keeps the last ten. */
export function addToHash(hash: number, quantity: string): number {
  return (hash + Number(quantity.replace(/\D/g, "").slice(-10))) % 1e10;
}

/** The price of one unit in a PO1, POC or IT1, whose price may be for a hundred or a thousand. */
export function unitPrice(line: Node): Decimal | undefined {
  const [at, basis] = line.tag === "POC" ? ["06", "07"] : ["04", "05"];
  const price = line.get(line.tag + at);
  return price && multiply(price, lookUp({ HP: "0.01", TP: "0.001" }, line.raw(line.tag + basis)) ?? "1");
}

const WATCHED = new Set("HL IT1 PO1 POC SN1 ACK SAC TXI ITA SLN BAL AMT CTP TDS CTT".split(" "));

/** Checks CTT, and an invoice's TDS. */
export class X12Checker implements Watcher {
  readonly tags = WATCHED;
  private lines = 0;
  private items = 0;
  private hash = 0;
  private confirmedHash = 0;
  private exact: Decimal = "0";
  private rounded: Decimal = "0";
  /** Charges and tax, before TDS and after it: some senders give both. */
  private extras: [Decimal, Decimal] = ["0", "0"];
  /** Nothing but quantities and prices for each bears on the total. */
  private plain = true;
  private total: Node | undefined = undefined;

  constructor(private readonly report: Report) {}

  openMessage(): void {
    this.lines = this.items = this.hash = this.confirmedHash = 0;
    this.exact = this.rounded = "0";
    this.extras = ["0", "0"];
    this.plain = true;
    this.total = undefined;
  }

  segment(node: Node): void {
    switch (node.tag) {
      case "HL":
        return void this.lines++;
      case "IT1":
        this.addLine(node);
        this.lines++;
        return void (this.hash = addToHash(this.hash, node.raw("IT102")));
      case "PO1":
        this.lines++;
        return void (this.hash = addToHash(this.hash, node.raw("PO102")));
      case "POC":
        this.lines++;
        this.confirmedHash = addToHash(this.confirmedHash, node.raw("POC04"));
        return void (this.hash = addToHash(this.hash, node.raw("POC03")));
      case "SN1":
        this.items++;
        return void (this.hash = addToHash(this.hash, node.raw("SN102")));
      case "ACK":
        return void (this.confirmedHash = addToHash(this.confirmedHash, node.raw("ACK02")));
      case "SAC": {
        const amount = node.raw("SAC01") === "N" ? undefined : node.get("SAC05")?.replace("-", "");
        return this.addExtra(amount && node.raw("SAC01") === "A" ? negate(amount) : amount);
      }
      case "TXI":
        return this.addExtra(node.get("TXI02"));
      case "ITA":
      case "SLN":
      case "BAL":
      case "AMT":
      case "CTP":
        return this.addExtra(undefined);
      case "TDS":
        return void (this.total = node);
      case "CTT":
        return this.checkCounts(node);
    }
  }

  closeMessage(): void {
    const { total, report, extras } = this;
    const found = total?.get("TDS01");
    if (!total || found === undefined || this.lines === 0) return;
    const candidates = [add(...extras), ...extras].flatMap((extra) =>
      [this.rounded, this.exact].map((lines) => round(add(lines, extra), 2)),
    );
    // A credit memo may give its total with either sign.
    if (candidates.includes(found) || candidates.includes(negate(found))) return;
    const right = candidates[0]!;
    if (this.plain) return report.amount(total, "TDS01", "totals.invoice", right, "its lines add up to");
    const message = `its lines, charges and tax seem to add up to ${report.money(right)}, but TDS says ${report.money(found)}.`;
    report.add(total, {
      severity: "warning",
      code: "totals.invoice",
      message,
      at: "TDS01",
      expected: showAmount(right),
      found: showAmount(found),
    });
  }

  private addLine(line: Node): void {
    const [quantity, price] = [line.get("IT102"), unitPrice(line)];
    if (!quantity || !price || !/^(PE|HP|TP|NT|)$/.test(line.raw("IT105"))) this.plain = false;
    const amount = multiply(quantity ?? "0", price ?? "0");
    this.exact = add(this.exact, amount);
    this.rounded = add(this.rounded, round(amount, 2));
  }

  private addExtra(amount: Decimal | undefined): void {
    const section = this.total ? 1 : 0;
    this.extras[section] = add(this.extras[section], amount);
    this.plain = false;
  }

  private checkCounts(node: Node): void {
    const { lines, hash, report } = this;
    // Some guides for the 856 count its items, where the standard counts its levels.
    const countsItems = this.items > 0 && node.get("CTT01") === String(this.items);
    const because = `it has ${counted(lines, this.items > 0 ? "HL segment" : "line")}`;
    report.count(node, "CTT01", "totals.line-count", lines, because, countsItems ? "warning" : "error");
    const stated = addToHash(0, node.raw("CTT02"));
    if (stated === hash || (this.confirmedHash > 0 && stated === this.confirmedHash)) return;
    report.count(node, "CTT02", "totals.quantity", hash, `its quantities give a hash total of ${hash}`);
  }
}
