import type { Finding } from "../finding";
import type { Envelope, InterchangeEnvelope } from "./envelopes";

/** An error of syntax, in the terms that both CONTRL and 997 have codes for. */
export type FaultKind =
  | "unterminated"
  | "count"
  | "reference"
  | "outside"
  | "header"
  | "unchecked"
  | "segment.missing"
  | "segment.repeat"
  | "segment.order"
  | "element.missing"
  | "element.length"
  | "element.number"
  | "element.date";

export interface SyntaxFault {
  kind: FaultKind;
  finding?: Finding;
}

function kindOf({ code }: Finding): FaultKind | undefined {
  if (/^envelope\.\w+-count$/.test(code)) return "count";
  if (code === "envelope.reference") return "reference";
  if (code.startsWith("structure.")) return "outside";
  if (code.startsWith("header.") || code === "syntax.binary-length") return "header";
  return /^(segment\.(missing|repeat|order)|element\.(missing|length|number|date))$/.test(code)
    ? (code as FaultKind)
    : undefined;
}

/** The last of some envelopes, which are in order, that holds a segment. */
function holder<T extends Envelope>(envelopes: readonly T[], index: number): T | undefined {
  let [low, high] = [0, envelopes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (envelopes[middle]!.last < index) low = middle + 1;
    else high = middle;
  }
  return (envelopes[low]?.first ?? Infinity) <= index ? envelopes[low] : undefined;
}

/**
 * Gives each error of syntax to the innermost envelope that holds it. Wrong totals and a profile's rules are for
 * the trading partners, and do not reject a message.
 */
export function assignFaults(
  interchange: InterchangeEnvelope,
  findings: readonly Finding[],
): (envelope: Envelope) => SyntaxFault[] {
  const faults = new Map<Envelope, SyntaxFault[]>();
  const errors = findings.filter(({ severity }) => severity === "error");
  for (const finding of errors) {
    const kind = kindOf(finding);
    if (!kind || finding.interchange !== interchange.index) continue;
    const index = finding.segmentIndex ?? -1;
    const group = holder(interchange.groups, index);
    const envelope = holder((group ?? interchange).messages, index) ?? group ?? interchange;
    if (!faults.has(envelope)) faults.set(envelope, []);
    faults.get(envelope)!.push({ kind, finding });
  }
  // Past the limit on findings there are errors whose places are not known, so nothing there can be accepted.
  const unlisted = errors.find(({ code }) => code === "limit.findings")?.offset ?? Infinity;
  return (envelope) => {
    const own: SyntaxFault[] = [
      ...(envelope.stated === undefined ? [{ kind: "unterminated" as const }] : []),
      ...(faults.get(envelope) ?? []),
    ];
    return own.length === 0 && !("messages" in envelope) && envelope.offset >= unlisted ? [{ kind: "unchecked" }] : own;
  };
}

export const isInside = ({ kind }: SyntaxFault): boolean => kind.includes(".");
