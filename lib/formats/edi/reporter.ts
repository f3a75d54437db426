import type { Finding, Severity } from "../finding";
import type { FindingLog } from "../finding-log";
import type { InterchangeOutline } from "../scan-types";
import type { Field } from "./dialects";

/** The segment that a finding is about. */
export interface Spot {
  start: number;
  line: number;
  index: number;
}

/** A count or reference whose right value is known. */
export interface Mismatch {
  expected: string;
  found: string;
}

// eslint-disable-next-line no-control-regex
const UNSTORABLE = /[\u0000\p{Surrogate}]/gu;

/** V8 copies a slice that is no longer than this. */
const COPIED = 12;

function isPrintable(value: string): boolean {
  for (let i = 0; i < value.length; i++) if (value.charCodeAt(i) < 0x20 || value.charCodeAt(i) > 0x7e) return false;
  return true;
}

export function clip(value: string, length: number): string {
  if (value.length <= Math.min(length, COPIED) && isPrintable(value)) return value;
  const short = value.length > length ? `${value.slice(0, length - 1)}…` : value;
  // Copying by characters lets go of the text that it was sliced from.
  const clipped = short.length > COPIED ? short.split("").join("") : short;
  return clipped.replace(UNSTORABLE, "\ufffd");
}

/** Raises findings about one interchange. */
export class Reporter {
  private readonly said = new Set<string>();

  constructor(
    private readonly log: FindingLog,
    private readonly outline: InterchangeOutline,
    private readonly interchange: number,
    private readonly fieldLength: number,
  ) {}

  add(
    severity: Severity,
    code: string,
    spot: Spot,
    tag: string,
    field: Field | undefined,
    message: string,
    mismatch?: Mismatch,
  ): void {
    if (severity === "error") this.outline.errorCount++;
    const finding: Finding = { severity, code, message, offset: spot.start, line: spot.line };
    if (tag) finding.segment = tag;
    if (field) finding.element = field.name;
    finding.interchange = this.interchange;
    finding.segmentIndex = spot.index;
    if (field) finding.elementIndex = field.at;
    if (field && mismatch) {
      const expected = (finding.expected = this.keep(mismatch.expected));
      finding.found = this.keep(mismatch.found);
      // Other characters would have to be written in an encoding that the file may not settle.
      if (expected === mismatch.expected && /^[ -~]+$/.test(expected)) {
        const place = { segmentIndex: spot.index, elementIndex: field.at, componentIndex: field.component ?? 0 };
        finding.fix = { description: `Change ${field.name} in ${tag} to ${expected}`, ...place, value: expected };
      }
    }
    this.log.add(finding);
  }

  /** True the first time only, for a habit of the whole interchange that is worth one finding. */
  isFirst(habit: string): boolean {
    return !this.said.has(habit) && this.said.add(habit).has(habit);
  }

  /** A value from the file, made short and fit for a database. */
  keep(value: string): string {
    return clip(value, this.fieldLength);
  }

  /** A value from the file, for a sentence. */
  quote(value: string): string {
    return value === "" ? "nothing" : `"${this.keep(value)}"`;
  }
}
