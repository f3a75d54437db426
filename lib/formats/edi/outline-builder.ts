import { counted } from "../counted";
import type { Finding } from "../finding";
import { FindingLog } from "../finding-log";
import type { ReadLimits } from "../limits";
import type { FileOutline, InterchangeOutline, SegmentCursor } from "../scan-types";
import { BookmarkList } from "./bookmark-list";
import { EnvelopeChecker, type MessageBudget } from "./envelope-checker";
import type { TokenSink } from "./interchange-reader";
import { Reporter, type Spot } from "./reporter";
import { SpellingChecker } from "./spelling-checker";
import { Role } from "./tags";
import type { Token } from "./token";

interface Current {
  outline: InterchangeOutline;
  report: Reporter;
  envelopes: EnvelopeChecker;
  spelling: SpellingChecker;
}

function emptyOutline(token: Token, start: number): InterchangeOutline {
  return {
    start,
    end: start,
    format: token.syntax.format,
    encoding: "utf-8",
    sender: { id: "", qualifier: "", name: "" },
    receiver: { id: "", qualifier: "", name: "" },
    control: "",
    test: false,
    complete: false,
    offset: token.start,
    line: token.line,
    firstSegment: token.index,
    segmentCount: 0,
    messageCount: 0,
    messageTypes: [],
    messages: [],
    errorCount: 0,
    secrets: [],
  };
}

/** Gathers a file's tokens into its outline. */
export class OutlineBuilder implements TokenSink {
  done = false;
  skimUntil = 0;
  refusal: string | undefined = undefined;
  readonly interchanges: InterchangeOutline[] = [];
  private readonly log: FindingLog;
  private readonly bookmarks: BookmarkList;
  private readonly budget: MessageBudget;
  private readonly last: Spot = { start: 0, line: 1, index: -1 };
  /** A plain data segment that starts before this offset is in a message, and needs no bookmark. */
  private quietUntil = 0;
  private current: Current | undefined = undefined;
  private stray: { offset: number; line: number } | undefined = undefined;
  /** That of the first interchange whose characters show what it is. */
  private encoding: string | undefined = undefined;

  constructor(
    private readonly limits: ReadLimits,
    private readonly onCursor?: (cursor: SegmentCursor) => void,
  ) {
    this.log = new FindingLog(limits.findings);
    this.bookmarks = new BookmarkList(limits);
    this.budget = { left: limits.outlinedMessages };
  }

  open(token: Token, boundary: number): void {
    const { interchanges, limits } = this;
    this.closeCurrent("another interchange starts");
    if (interchanges.length >= limits.interchanges) {
      const message = `The file has more than ${counted(limits.interchanges, "interchange")}, which is the limit. Send them in several files.`;
      return this.refuse({ code: "limit.interchanges", message, offset: token.start, line: token.line });
    }
    const previous = interchanges.at(-1);
    if (previous) previous.end = boundary;
    const outline = emptyOutline(token, previous ? boundary : 0);
    const report = new Reporter(this.log, outline, interchanges.length, limits.fieldLength);
    interchanges.push(outline);
    this.reportStray("before the interchange");
    this.current = {
      outline,
      report,
      envelopes: new EnvelopeChecker(outline, report, this.budget, limits),
      spelling: new SpellingChecker(token, outline, report),
    };
  }

  segment(token: Token): void {
    const { last } = this;
    last.start = token.start;
    last.line = token.line;
    last.index = token.index;
    if (!token.plain || token.role !== Role.data || token.start >= this.quietUntil) this.examine(token);
    if (!this.onCursor) this.skimUntil = this.quietUntil;
    // Each value takes at least a byte, so a short segment need not be counted.
    else if (token.end - token.start <= this.limits.segmentValues || this.admits(token)) this.onCursor(token);
  }

  private examine(token: Token): void {
    const { spelling, envelopes } = this.current!;
    if (token.start >= this.bookmarks.due) this.bookmarks.offer(token);
    if (token.flaws !== 0) spelling.checkFlaws(token);
    if (token.high) spelling.checkEncoding(token);
    envelopes.segment(token);
    if (this.onCursor && !token.plain) token.decodeTag();
    this.quietUntil = envelopes.inMessage ? this.bookmarks.due : 0;
  }

  strayText(offset: number, line: number): void {
    this.stray = { offset, line };
  }

  emptySegment(token: Token): void {
    const { report } = this.current!;
    if (!report.isFirst("empty segment")) return;
    const message = `Line ${token.line} has a segment terminator with nothing before it. Such empty segments were skipped, and not counted.`;
    const spot = { start: token.start, line: token.line, index: this.last.index };
    report.add("warning", "syntax.empty-segment", spot, "", undefined, message);
  }

  tooLong(token: Token): void {
    const message = `The segment on line ${token.line} is longer than ${counted(this.limits.segmentBytes, "byte")}, which is the limit. Its terminator may be missing, or not the one that the header declares.`;
    this.current!.outline.errorCount++;
    const interchange = this.interchanges.length - 1;
    this.refuse({ code: "limit.segment-length", message, offset: token.start, line: token.line, interchange });
  }

  /** Undefined if the file holds no interchange. */
  finish(size: number): FileOutline | undefined {
    const { interchanges, refusal } = this;
    const [first] = interchanges;
    if (!first) return undefined;
    this.closeCurrent(refusal ? undefined : "the file ends");
    interchanges.at(-1)!.end = size;
    if (!refusal) this.reportStray("after the last interchange");
    return {
      format: first.format,
      encoding: this.encoding ?? first.encoding,
      size,
      segmentCount: this.last.index + 1,
      interchanges,
      findings: this.log.list(),
      bookmarks: this.bookmarks.list,
      ...(refusal && { refusal }),
    };
  }

  /** Refuses the file if the segment has too many values. */
  private admits(token: Token): boolean {
    const limit = this.limits.segmentValues;
    const { start, line } = token;
    if (token.read().elements.reduce((sum, { length }) => sum + length, 0) <= limit) return true;
    const message = `The segment on line ${line} has more than ${counted(limit, "element")} and components, which is the limit. Its terminator may be missing.`;
    this.current!.outline.errorCount++;
    this.refuse({ code: "limit.elements", message, offset: start, line, interchange: this.interchanges.length - 1 });
    return false;
  }

  private closeCurrent(cause: string | undefined): void {
    if (!this.current) return;
    const { outline, envelopes, spelling } = this.current;
    outline.segmentCount = this.last.index + 1 - outline.firstSegment;
    envelopes.finish(this.last, cause);
    if (spelling.encodingSeen) this.encoding ??= outline.encoding;
    this.current = undefined;
  }

  private reportStray(where: string): void {
    if (!this.stray) return;
    this.log.add({
      severity: "warning",
      code: "syntax.stray-text",
      message: `Text that is not EDI starts on line ${this.stray.line}, ${where}. It was not read, but stays with that interchange.`,
      ...this.stray,
      interchange: this.interchanges.length - 1,
    });
    this.stray = undefined;
  }

  private refuse(finding: Omit<Finding, "severity">): void {
    this.log.addPastLimit({ severity: "error", ...finding });
    this.refusal = finding.message;
    this.done = true;
  }
}
