import { clip } from "../edi/reporter";
import type { Finding, Severity } from "../finding";
import { READ_LIMITS } from "../limits";
import { showAmount, showMoney, type Decimal } from "./decimal";
import type { Node } from "./node";
import { encode } from "./picture";
import type { Address } from "./tables";

export interface Fault {
  severity?: Severity;
  code: string;
  /** A sentence, without the name of the document. */
  message: string;
  at?: string | Address;
  /** The tag, where it is not that of the segment pointed at. */
  segment?: string;
  expected?: string;
  found?: string;
  /** The right value, decoded, where it follows from the rest of the file. */
  right?: string;
}

/** Sees each segment of an interchange's known messages, in order. */
export interface Watcher {
  /** The only segments that it need be shown. Without it, all are. */
  readonly tags?: ReadonlySet<string>;
  openMessage?(type: string, header: Node): void;
  segment(node: Node): void;
  /** Not called for a message that is cut short, whose totals would all be blamed. */
  closeMessage?(trailer: Node): void;
  closeInterchange?(trailer: Node): void;
}

export const keep = (value: string): string => clip(value, READ_LIMITS.fieldLength);
export const quote = (value: string): string => (value === "" ? "nothing" : `"${keep(value)}"`);

/** `the tax-point date (TXDT in IRF)`. */
export function nameOf(node: Node, { element, part }: Address): string {
  return `${part.name.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase())} (${element.code} in ${node.tag})`;
}

/** Turns faults into findings, each with its place and the name of its document. */
export class Report {
  /** Such as `Invoice 847077`. */
  subject = "";
  currency = "";

  constructor(private readonly emit: (finding: Finding) => void) {}

  add(node: Node, { severity = "error", code, message, at, segment, expected, found, right }: Fault): void {
    const { start, line, index, elements } = node.segment;
    const sentence = this.subject ? `${this.subject}: ${message}` : message[0]!.toUpperCase() + message.slice(1);
    const finding: Finding = {
      severity,
      code,
      message: sentence,
      offset: start,
      line,
      segment: keep(segment ?? node.tag),
      segmentIndex: index,
    };
    if (expected !== undefined) finding.expected = keep(expected);
    if (found !== undefined) finding.found = keep(found);
    const address = typeof at === "string" ? node.address(at) : at;
    if (address) {
      // A variant moves elements, and the finding points at where the value really is.
      const written = node.variants ? elements.indexOf(node.elements[address.at]!) : address.at;
      finding.element = address.element.code;
      finding.elementIndex = written < 0 ? address.at : written;
      finding.componentIndex = address.component;
      const value = right === undefined || written < 0 ? undefined : encode(right, address.part.picture);
      if (value !== undefined) {
        const description = `Change ${address.element.code} in ${node.tag} to ${expected ?? right}`;
        finding.fix = {
          description,
          segmentIndex: index,
          elementIndex: written,
          componentIndex: address.component,
          value,
        };
      }
    }
    this.emit(finding);
  }

  money(value: Decimal): string {
    return showMoney(value, this.currency);
  }

  /** Checks a stated count. `because` says what was counted, such as "it has 3 lines". */
  count(node: Node, path: string, code: string, count: number | Decimal, because: string, severity?: Severity): void {
    const found = node.get(path);
    const expected = String(count);
    if (found === undefined || found === expected) return;
    const message = `${because}, but the ${nameOf(node, node.address(path)!)} says ${found}.`;
    this.add(node, { severity, code, message, at: path, expected, found, right: expected });
  }

  /** Checks a stated amount. `because` leads up to the right one, such as "its lines add up to". */
  amount(node: Node, path: string, code: string, right: Decimal, because: string, found = node.get(path)): void {
    if (found === undefined || found === right) return;
    const name = nameOf(node, node.address(path)!).replace(/\)$/, `, line ${node.segment.line})`);
    const message = `${because} ${this.money(right)}, but the ${name} says ${this.money(found)}.`;
    this.add(node, { code, message, at: path, expected: showAmount(right), found: showAmount(found), right });
  }
}
