import { gs1CheckDigit } from "../edi/gs1";
import { add, type Decimal } from "../grammar/decimal";
import type { Node } from "../grammar/node";
import { readDate } from "../grammar/picture";
import { nameOf, quote, type Report, type Watcher } from "../grammar/report";
import { meets } from "./overlay";
import type { Profile, Rule } from "./schema";

const DAY = 86_400_000;

function fitsMask(value: string, mask: string): boolean {
  const fits = (symbol: string, character: string): boolean =>
    symbol === "9"
      ? /\d/.test(character)
      : symbol === "A"
        ? /[A-Za-z]/.test(character)
        : symbol === "X" || symbol === character;
  return value.length === mask.length && mask.split("").every((symbol, i) => fits(symbol, value[i]!));
}

/** Applies a profile's rules to the segments of one interchange. */
export class RuleChecker implements Watcher {
  private readonly rules = new Map<string, Rule[]>();
  private type = "";
  private awaited: Rule[] = [];
  private vendor = "";
  private fileDate: string | undefined = undefined;
  private line: { node: Node; rule: Rule; packed: Decimal } | undefined = undefined;

  constructor(
    private readonly profile: Profile,
    private readonly report: Report,
  ) {
    for (const rule of profile.rules) {
      if (rule.severity !== "off") this.rules.set(rule.segment, [...(this.rules.get(rule.segment) ?? []), rule]);
    }
  }

  openMessage(type: string): void {
    this.type = type;
    this.line = undefined;
    this.awaited = this.profile.rules.filter(
      (rule) => rule.kind === "required" && !rule.element && rule.message === type && rule.severity !== "off",
    );
  }

  segment(node: Node): void {
    if (node.tag === "SDT") this.vendor = node.raw("SIDN.code");
    if (node.tag === "FIL") this.fileDate = node.get("FLDT");
    if (this.line && node.tag === "DNC") this.addPallet(node, this.line);
    else this.closeLine();
    for (const rule of this.rules.get(node.tag) ?? []) {
      if ((!rule.message || rule.message === this.type) && meets(node, rule.when)) this.apply(rule, node);
    }
  }

  closeMessage(trailer: Node): void {
    this.closeLine();
    for (const rule of this.awaited)
      this.fault(rule, trailer, `it has no ${rule.segment}, which ${this.profile.name} requires.`, rule.segment, "");
  }

  private apply(rule: Rule, node: Node): void {
    if (rule.kind === "picture" || rule.kind === "severity") return;
    if (rule.kind === "pallet-quantities") return void (this.line = { node, rule, packed: "0" });
    const { name } = this.profile;
    if (!rule.element) {
      if (rule.kind === "unused") this.fault(rule, node, `${name} does not use ${node.tag}.`, "nothing", node.tag);
      else this.awaited = this.awaited.filter((other) => other !== rule);
      return;
    }
    // A bare name stands for the whole element where the question is whether it is there.
    const whole = (rule.kind === "required" || rule.kind === "unused") && !/[.#]/.test(rule.element);
    const found = whole ? node.lines(rule.element).join(":") : node.raw(rule.element);
    const expected = this.expectation(rule, found);
    if (expected === undefined) return;
    const address = node.address(rule.element);
    const part = address && (whole ? { ...address.part, name: address.element.name } : address.part);
    const what =
      address && part
        ? nameOf(node, { ...address, part })
        : `registered text ${rule.element.split("#")[1]} in ${node.tag}`;
    if (found === "")
      return this.fault(rule, node, `the ${what} is missing, and ${name} requires it.`, expected, found);
    // A header with one separator too many has its password in a later element.
    const shown = /^(STX|UNB|UNG|ISA)$/.test(node.tag) ? undefined : found;
    const says = shown === undefined ? "has another value" : `is ${quote(shown)}`;
    this.fault(rule, node, `the ${what} ${says}, but ${name} expects ${expected}.`, expected, shown);
  }

  /** What the value should be, if it is not that. */
  private expectation(rule: Rule, value: string): string | undefined {
    if (value === "") return rule.kind === "required" ? "a value" : undefined;
    switch (rule.kind) {
      case "unused":
        return "nothing";
      case "codes":
        return rule.values.includes(value) ? undefined : rule.values.join(" or ");
      case "shape":
        return rule.masks.some((mask) => fitsMask(value, mask)) ? undefined : `the shape ${rule.masks.join(" or ")}`;
      case "sscc": {
        if (!/^\d{18}$/.test(value)) return "an SSCC of 18 digits";
        const digit = String(gs1CheckDigit(value.slice(0, -1)));
        return value.endsWith(digit) ? undefined : `an SSCC ending in the check digit ${digit}`;
      }
      case "window": {
        // Counted from the file's own date, so that a file gives the same findings on any day.
        const [from, date] = [this.fileDate, readDate(value)];
        if (!from || !date) return undefined;
        const days = (Date.parse(date) - Date.parse(from)) / DAY;
        return days >= 0 && days <= rule.days
          ? undefined
          : `a date within ${rule.days} days after the file's date, ${from}`;
      }
      case "asn-reference": {
        const vendor = /^\d{1,6}$/.test(this.vendor) ? this.vendor.padStart(6, "0") : "";
        const right =
          /^\d{16}$/.test(value) && value.startsWith(vendor) && readDate(value.slice(6, 12)) && !value.endsWith("0000");
        return right
          ? undefined
          : `16 digits: the vendor code ${vendor || "in six"}, the date as YYMMDD and a count from 0001`;
      }
      default:
        return undefined;
    }
  }

  private addPallet(node: Node, line: { packed: Decimal }): void {
    const quantity = node.raw("RTEX#230");
    if (/^\d{1,15}$/.test(quantity)) line.packed = add(line.packed, quantity);
  }

  private closeLine(): void {
    if (!this.line) return;
    const { node, rule, packed } = this.line;
    this.line = undefined;
    const found = node.get("DELQ");
    if (found === undefined || found === packed) return;
    const message = `the pallets of line ${node.get("SEQB") ?? ""} hold ${packed} in all, but the quantity delivered (DELQ in DLD) says ${found}.`;
    this.report.add(node, {
      severity: rule.severity === "error" ? "error" : "warning",
      code: "totals.pallet-quantities",
      message,
      at: "DELQ",
      expected: packed,
      found,
    });
  }

  private fault(rule: Rule, node: Node, problem: string, expected: string, found: string | undefined): void {
    const severity = rule.severity === "error" ? "error" : "warning";
    const at = "element" in rule ? rule.element : undefined;
    const message = `${problem} ${rule.note ?? ""}`.trim();
    this.report.add(node, {
      severity,
      code: `profile.${rule.kind}`,
      message,
      segment: rule.segment,
      at,
      expected,
      found,
    });
  }
}
