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

// eslint-disable-next-line no-control-regex
const UNSTORABLE = /[\u0000\p{Surrogate}]/gu;

/** Raises findings about one interchange. */
export class Reporter {
  private readonly said = new Set<string>();

  constructor(
    private readonly log: FindingLog,
    private readonly outline: InterchangeOutline,
    private readonly interchange: number,
    private readonly fieldLength: number,
  ) {}

  add(severity: Severity, code: string, spot: Spot, tag: string, field: Field | undefined, message: string): void {
    if (severity === "error") this.outline.errorCount++;
    const finding: Finding = { severity, code, message, offset: spot.start, line: spot.line };
    if (tag) finding.segment = tag;
    if (field) finding.element = field.name;
    finding.interchange = this.interchange;
    finding.segmentIndex = spot.index;
    if (field) finding.elementIndex = field.at;
    this.log.add(finding);
  }

  /** True the first time only, for a habit of the whole interchange that is worth one finding. */
  isFirst(habit: string): boolean {
    return !this.said.has(habit) && this.said.add(habit).has(habit);
  }

  /** A value from the file, made short and fit for a database. */
  keep(value: string): string {
    // Copying by characters lets go of a long original, which a slice would keep alive.
    const clipped = value.length > this.fieldLength ? [...value.slice(0, this.fieldLength - 1), "…"].join("") : value;
    return clipped.replace(UNSTORABLE, "\ufffd");
  }

  /** A value from the file, for a sentence. */
  quote(value: string): string {
    return value === "" ? "nothing" : `"${this.keep(value)}"`;
  }
}
