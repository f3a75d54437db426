import { counted } from "./counted";
import type { Finding } from "./finding";

/** Keeps findings up to a limit, and counts the rest. */
export class FindingLog {
  private readonly kept: Finding[] = [];
  private firstDropped: Finding | undefined;
  private dropped = 0;
  private droppedErrors = 0;

  constructor(private readonly limit: number) {}

  add(finding: Finding): void {
    if (this.kept.length < this.limit) return this.addPastLimit(finding);
    this.firstDropped ??= finding;
    this.dropped++;
    if (finding.severity === "error") this.droppedErrors++;
  }

  /** For the one finding that must never be lost: why a file was refused. */
  addPastLimit(finding: Finding): void {
    this.kept.push(finding);
  }

  /** In file order, with the summary of any that were dropped last. */
  list(): Finding[] {
    const findings = this.kept.toSorted((a, b) => a.offset - b.offset);
    if (!this.firstDropped) return findings;
    const { offset, line } = this.firstDropped;
    return findings.concat({
      severity: this.droppedErrors > 0 ? "error" : "warning",
      code: "limit.findings",
      message:
        `Only the first ${counted(this.limit, "finding")} are listed. ` +
        `From line ${line} on, the file has ${counted(this.dropped, "more finding")}, with ${counted(this.droppedErrors, "error")} among them.`,
      offset,
      line,
    });
  }
}
