import type { ReadLimits } from "../limits";
import { BinaryData } from "./binary-data";
import { HEADER_LOOKAHEAD } from "./header-cursor";
import { findJoinedHeader, NO_HEADER, WAITING } from "./joined-header";
import { Cut } from "./plain-values";
import { sniffHeader } from "./sniff-header";
import { Role, ROLE_TABLES, TAG_DIGITS } from "./tags";
import { Flaw, type Token } from "./token";
import { unitKinds } from "./unit-kinds";
import type { UnitWindow } from "./unit-window";
import { CR, endsLine, isBreak, isHeaderInitial, isMark, isPadding, LF, matchSeparator, TAG_BASE } from "./units";

/** Enough to see a tag, a binary segment's length, or a separator of several bytes, even when wrapped. */
export const TAG_LOOKAHEAD = 64;

export type Outcome = "found" | "waiting" | "too-long";

/** Where reading has got to. `at` is an index in the window. */
export interface Place {
  at: number;
  line: number;
}

/** Finds where each segment of an interchange ends. It runs for every segment, so it builds no strings. */
export class SegmentFinder {
  private kinds: Uint8Array = new Uint8Array(0);
  private readonly longest: number;
  private roles = ROLE_TABLES.x12;
  private byLine = false;
  private tagLead = 0;
  private componentLead = 0;
  private terminatorLead = 0;
  private releaseLead = 0;
  /** The terminator, if it is one unit and no line break. */
  private simpleTerminator = 0;
  private released = false;
  /** The segment's end is found, but it may still hide a header. */
  private endFound = false;

  constructor(
    private readonly window: UnitWindow,
    private readonly place: Place,
    private readonly limits: ReadLimits,
  ) {
    this.longest = Math.floor(limits.segmentBytes / window.width);
  }

  use({ syntax }: Token): void {
    this.roles = ROLE_TABLES[syntax.format];
    this.byLine = syntax.terminator[0] === LF;
    this.tagLead = syntax.tag[0]!;
    this.componentLead = syntax.format === "edifact" ? syntax.component[0]! : -1;
    this.terminatorLead = syntax.terminator[0]!;
    this.releaseLead = syntax.release[0] ?? -1;
    this.simpleTerminator = syntax.terminator.length === 1 && !this.byLine ? this.terminatorLead : -1;
    this.kinds = unitKinds(syntax);
  }

  /** Starts a segment at the current place, and reads its role from its tag. */
  begin(token: Token): void {
    const { units, length } = this.window;
    const from = this.place.at;
    const to = Math.min(length, from + TAG_LOOKAHEAD);
    let code = 0;
    let letters = 0;
    let flaws = 0;
    let next = -1;
    for (let i = from; i < to; i++) {
      const unit = units[i]!;
      const digit = unit < 0x80 ? TAG_DIGITS[unit]! : 0;
      if (digit !== 0 && letters < 3) {
        code = code * TAG_BASE + digit;
        letters++;
        if (unit >= 0x61) flaws = Flaw.lowerCase;
      } else if (this.byLine || !isBreak(unit)) {
        next = unit === CR ? LF : unit;
        break;
      }
    }
    let role = this.roles[code]!;
    const separated = next === this.tagLead || next === this.terminatorLead || next === this.componentLead || next < 0;
    if (letters < 2 || !separated) {
      flaws = Flaw.badTag;
      if (role !== Role.possibleHeader) role = Role.data;
    }
    token.reset(from, this.place.line, role, flaws);
    this.released = this.endFound = false;
    if (role === Role.binary) {
      token.binary = BinaryData.open(this.window, from, to, token.syntax, this.limits.binaryBytesShown);
      if (token.binary) this.moveTo((token.from = token.binary.from));
    }
  }

  /** Reads on to the end of the segment, or as far as there is data. */
  finish(token: Token): Outcome {
    const outcome = this.endFound ? "found" : this.findEnd(token);
    if (outcome !== "found" || token.binary) return outcome;
    this.endFound = true;
    const header = findJoinedHeader(token, this.place.at);
    if (header === NO_HEADER) return "found";
    if (header === WAITING) return "waiting";
    this.place.at = token.from;
    this.place.line = token.line;
    this.moveTo(header);
    token.high = this.window.units.subarray(token.from, header).some((unit) => unit >= 0x80);
    token.flaws |= Flaw.unterminated;
    return this.cut(token, header);
  }

  private findEnd(token: Token): Outcome {
    const { window, place, kinds } = this;
    if (token.binary && !this.skipBinary(token, token.binary)) {
      return window.ended ? this.cut(token, window.length) : "waiting";
    }
    const { units } = window;
    const tooFar = token.from + this.longest + 1;
    const to = Math.min(window.length, tooFar);
    let i = place.at;

    while (i < to) {
      if (!this.released) {
        while (i < to && kinds[units[i]!] !== Cut.stop) i++;
        if (i === to) break;
      }
      const unit = units[i]!;
      if (unit === this.simpleTerminator && !this.released) return this.found(token, i, i + 1);
      place.at = i;
      const outcome = isBreak(unit) ? this.passBreak(token, i) : this.passOther(token, i);
      if (outcome) return outcome;
      i = place.at;
    }
    place.at = i;
    if (i >= tooFar) return "too-long";
    return window.ended ? this.cut(token, i) : "waiting";
  }

  /** Moves forward, counting lines. */
  moveTo(to: number): void {
    const { place } = this;
    const { units } = this.window;
    for (let i = place.at; i < to; i++) if (units[i]! <= CR && endsLine(units, i)) place.line++;
    place.at = to;
  }

  /** A line break inside a segment is a hard wrap, unless the segment was cut off and a new interchange follows. */
  private passBreak(token: Token, at: number): Outcome | undefined {
    const { window } = this;
    if (this.byLine) return this.found(token, at, at);
    if (!window.has(at, 5)) return "waiting";
    let next = at + 1;
    while (next < at + 4 && next < window.length && isMark(window.units[next]!)) next++;
    if (next < window.length && isHeaderInitial(window.units[next]!)) {
      if (!window.has(next, HEADER_LOOKAHEAD)) return "waiting";
      if (sniffHeader(window, next)?.confirmed) return this.cut(token, at);
    }
    this.moveTo(at + 1);
    return undefined;
  }

  /** A release character, the unit that it releases, or a unit above 7F, which may start a separator. */
  private passOther(token: Token, at: number): Outcome | undefined {
    const { window } = this;
    const { units } = window;
    let after = -1;
    if (!this.released && (units[at] === this.terminatorLead || units[at] === this.releaseLead)) {
      if (!window.has(at, TAG_LOOKAHEAD)) return "waiting";
      const to = Math.min(window.length, at + TAG_LOOKAHEAD);
      const end = matchSeparator(units, at, to, token.syntax.terminator);
      if (end >= 0) {
        this.moveTo(end);
        return this.found(token, at, end);
      }
      after = matchSeparator(units, at, to, token.syntax.release);
    }
    if (units[at]! >= 0x80) token.high = true;
    this.released = after >= 0;
    this.moveTo(Math.max(after, at + 1));
    return undefined;
  }

  private skipBinary(token: Token, binary: BinaryData): boolean {
    const { at } = this.place;
    if (binary.remaining > 0) {
      const to = Math.min(this.window.length, at + binary.remaining);
      binary.take(this.window.units.subarray(at, to));
      this.moveTo(to);
      token.from = to;
    }
    return binary.remaining === 0;
  }

  private found(token: Token, to: number, end: number): Outcome {
    token.to = to;
    token.end = this.window.offsetOf(end);
    this.place.at = end;
    if (token.binary && (token.binary.remaining > 0 || !this.window.units.subarray(token.from, to).every(isBreak))) {
      token.flaws |= Flaw.binaryLength;
    }
    return "found";
  }

  /** Ends a segment that has no terminator, leaving out the padding after it. */
  private cut(token: Token, at: number): Outcome {
    const { units } = this.window;
    let to = at;
    while (to > token.from && units[to - 1]! < 0x80 && isPadding(units[to - 1]!)) to--;
    if (!this.byLine) token.flaws |= Flaw.unterminated;
    this.found(token, to, to);
    this.place.at = at;
    return "found";
  }
}
