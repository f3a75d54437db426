import type { ReadLimits } from "../limits";
import type { InterchangeOutline, MessageOutline } from "../scan-types";
import { checkTrailer, describe, toCount, type OpenEnvelope, type Tally } from "./check-trailer";
import { DIALECTS, type Dialect, type Level } from "./dialects";
import { readHeader } from "./read-header";
import type { Reporter, Spot } from "./reporter";
import { tagOf } from "./spelling-checker";
import { Role } from "./tags";
import { Flaw, type Token } from "./token";

/** How many more messages the file may outline. Its interchanges share it. */
export interface MessageBudget {
  left: number;
}

/** Follows one interchange's nested envelopes, by its dialect's table, and fills in its outline. */
export class EnvelopeChecker {
  private readonly dialect: Dialect;
  private readonly interchange: OpenEnvelope;
  private group: OpenEnvelope | undefined = undefined;
  private message: OpenEnvelope | undefined = undefined;
  private messageOutline: MessageOutline | undefined = undefined;
  private messageStart = 0;
  private groups = 0;
  private messagesInGroup = 0;
  private lastNumber = 0;
  private lastType = "";
  private lastStray = -2;

  constructor(
    private readonly outline: InterchangeOutline,
    private readonly report: Reporter,
    private readonly budget: MessageBudget,
    private readonly limits: ReadLimits,
  ) {
    this.dialect = DIALECTS[outline.format];
    this.interchange = { level: this.dialect.interchange, reference: "", line: outline.line, type: "" };
  }

  get inMessage(): boolean {
    return this.message !== undefined;
  }

  segment(token: Token): void {
    switch (token.role) {
      case Role.messageHeader:
        return this.openMessage(token);
      case Role.messageTrailer:
        return this.closeMessage(token);
      case Role.groupHeader:
        return this.openGroup(token);
      case Role.groupTrailer:
        return this.closeGroup(token);
      case Role.interchangeHeader:
        readHeader(token, this.dialect, this.outline, this.report);
        this.interchange.reference = token.value(this.dialect.interchange.reference);
        this.interchange.line = token.line;
        return;
      case Role.interchangeTrailer:
        return this.closeInterchange(token);
      case Role.reconciliation:
        this.reconcile(token);
        return this.expectInMessage(token);
      case Role.data:
      case Role.binary:
        return this.expectInMessage(token);
    }
  }

  /** There are no more segments. `cause` says why, for the finding if that is too soon. */
  finish(last: Spot, cause: string | undefined): void {
    const inside = this.message ? `, inside ${describe(this.message, this.report)}` : "";
    this.endMessage(last.index + 1);
    if (this.outline.complete || cause === undefined) return;
    const { trailer } = this.dialect.interchange;
    const message = `No complete ${trailer} closes ${describe(this.interchange, this.report)}: ${cause} after line ${last.line}${inside}. It may have been cut short.`;
    this.report.add("error", "envelope.unterminated", last, trailer, undefined, message);
  }

  private openMessage(token: Token): void {
    const { dialect, outline, report } = this;
    this.abandonMessage(token);
    const tag = dialect.message.header;
    const found = token.value(dialect.messageType);
    // One string then serves all the messages of a type.
    const type = found === this.lastType ? this.lastType : found;
    const reference = token.value(dialect.message.reference);
    this.message = { level: dialect.message, reference, line: token.line, type };
    this.messageStart = token.index;
    this.messagesInGroup++;
    outline.messageCount++;

    if (this.budget.left > 0) {
      this.budget.left--;
      this.messageOutline = {
        type: report.keep(type),
        reference: report.keep(reference),
        group: report.keep(this.group?.reference ?? ""),
        firstSegment: token.index,
        segmentCount: 1,
      };
      outline.messages.push(this.messageOutline);
    }
    if (type === "") {
      const message = `${tag} does not say what type of ${dialect.message.noun} follows. That is expected in ${dialect.messageType.name}.`;
      report.add("error", "header.message-type", token, tag, dialect.messageType, message);
    } else if (type !== this.lastType && outline.messageTypes.length < this.limits.messageTypes) {
      if (!outline.messageTypes.includes(report.keep(type))) outline.messageTypes.push(report.keep(type));
      this.lastType = type;
    }
    if (dialect.groupsRequired && !this.group && report.isFirst("no group")) {
      const message = `This ${dialect.message.noun} is in no group: ${dialect.group.header} is expected before ${tag}.`;
      report.add("error", "structure.no-header", token, tag, undefined, message);
    }
    if (dialect.numberedMessages) this.checkNumber(token, reference);
  }

  /** One wrong or skipped number gives one finding, not one for each message after it. */
  private checkNumber(token: Token, reference: string): void {
    const number = toCount(reference);
    const position = this.outline.messageCount;
    const restarts = this.group !== undefined && number === this.messagesInGroup;
    if (number !== position && number !== this.lastNumber + 1 && !restarts) {
      const { header, reference: field } = this.dialect.message;
      const message = `${header} has ${this.report.quote(reference)} as its number, but ${position} is expected: messages are numbered from 1 with no gaps.`;
      this.report.add("error", "envelope.sequence", token, header, field, message, {
        expected: String(position),
        found: reference,
      });
    }
    this.lastNumber = number;
  }

  private closeMessage(token: Token): void {
    if (!this.message) return this.reportNoHeader(token, this.dialect.message);
    const count = token.index - this.messageStart + 1;
    this.check(token, this.message, { code: "envelope.segment-count", noun: "segment", count });
    this.endMessage(token.index + 1);
  }

  private endMessage(nextIndex: number): void {
    if (this.messageOutline) this.messageOutline.segmentCount = nextIndex - this.messageStart;
    this.message = this.messageOutline = undefined;
  }

  private openGroup(token: Token): void {
    this.abandonGroup(token);
    const level = this.dialect.group;
    this.group = { level, reference: token.value(level.reference), line: token.line, type: "" };
    this.groups++;
    this.messagesInGroup = 0;
  }

  private closeGroup(token: Token): void {
    this.abandonMessage(token);
    if (!this.group) return this.reportNoHeader(token, this.dialect.group);
    const { noun } = this.dialect.message;
    this.check(token, this.group, { code: "envelope.message-count", noun, count: this.messagesInGroup });
    this.group = undefined;
  }

  private closeInterchange(token: Token): void {
    const { dialect, groups, outline } = this;
    const rule = dialect.trailerCounts;
    const tally: Tally =
      rule === "groups" || (rule === "groups-if-any" && groups > 0)
        ? { code: "envelope.message-count", noun: dialect.group.noun, count: groups }
        : { code: "envelope.message-count", noun: dialect.message.noun, count: outline.messageCount };
    if (rule === "either" && groups > 0) tally.alternative = groups;
    this.abandonGroup(token);
    outline.complete = this.check(token, this.interchange, tally);
    if (outline.complete && token.flaws & Flaw.unterminated) {
      const { trailer } = dialect.interchange;
      const message = `${trailer} has no segment terminator after it. It was read as if it had.`;
      this.report.add("warning", "syntax.terminator", token, trailer, undefined, message);
    }
  }

  /** Returns false, and blames no count, if the trailer itself is cut off part of the way through. */
  private check(token: Token, open: OpenEnvelope, tally: Tally): boolean {
    if (token.flaws & Flaw.unterminated) {
      const { echo, count } = open.level;
      const expected = echo ? open.reference : String(tally.count);
      const found = token.value(echo ?? count);
      if (found.length < expected.length && expected.startsWith(found)) return false;
    }
    checkTrailer(token, open, tally, this.report);
    return true;
  }

  private abandonMessage(token: Token): void {
    if (!this.message) return;
    this.reportNoTrailer(token, this.message);
    this.endMessage(token.index);
  }

  private abandonGroup(token: Token): void {
    this.abandonMessage(token);
    if (this.group) this.reportNoTrailer(token, this.group);
    this.group = undefined;
  }

  private reportNoTrailer(token: Token, open: OpenEnvelope): void {
    const { trailer } = open.level;
    const message = `No ${trailer} closes ${describe(open, this.report)}. One is expected before this ${tagOf(token)}.`;
    this.report.add("error", "envelope.unterminated", token, trailer, undefined, message);
  }

  private reportNoHeader(token: Token, { header, trailer, noun }: Level): void {
    const message = `This ${trailer} closes no ${noun}: ${header} is expected before it.`;
    this.report.add("error", "structure.no-header", token, trailer, undefined, message);
  }

  /** A run of segments outside any message gives one finding. */
  private expectInMessage(token: Token): void {
    if (this.message || token.flaws & Flaw.unterminated) return;
    if (token.index !== this.lastStray + 1) {
      const { header, noun } = this.dialect.message;
      const message = `${tagOf(token) || "A segment"} on line ${token.line} is in no ${noun}: ${header} is expected before it.`;
      this.report.add("error", "structure.outside-message", token, tagOf(token), undefined, message);
    }
    this.lastStray = token.index;
  }

  private reconcile(token: Token): void {
    const { tag, control, receiver } = this.dialect.reconciliation!;
    for (const [field, meaning, expected] of [
      [control, "sender's reference", this.outline.control],
      [receiver, "receiver", this.outline.receiver.id],
    ] as const) {
      const found = this.report.keep(token.value(field));
      if (found === expected) continue;
      const message = `${tag} has ${this.report.quote(found)} as the ${meaning}, but ${this.dialect.interchange.header} has ${this.report.quote(expected)}. They should be the same.`;
      this.report.add("error", "envelope.reference", token, tag, field, message, { expected, found });
    }
  }
}
