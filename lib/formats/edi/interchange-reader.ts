import type { ReadLimits } from "../limits";
import type { Bookmark } from "../scan-types";
import { HEADER_LOOKAHEAD, type Header } from "./header-cursor";
import { PlainFinder } from "./plain-finder";
import { SegmentFinder, TAG_LOOKAHEAD, type Place } from "./segment-finder";
import { sniffHeader } from "./sniff-header";
import type { Syntax } from "./syntax";
import { Role } from "./tags";
import { Flaw, Token } from "./token";
import type { UnitWindow } from "./unit-window";
import { endsLine, isHeaderInitial, isMark, isPadding, SPACE } from "./units";

export interface TokenSink {
  /** Set to stop the reading. */
  readonly done: boolean;
  /** Of a run of plain data segments that start before this offset, only the last need be passed to `segment`. */
  readonly skimUntil: number;
  /** The token is only good until this returns. */
  segment(token: Token): void;
  /** An interchange's header is next. Its share of the file starts at `boundary`. */
  open?(token: Token, boundary: number): void;
  /** Text that is in no interchange starts here. */
  strayText?(offset: number, line: number): void;
  /** A terminator with nothing before it. */
  emptySegment?(token: Token): void;
  /** The segment passed the limit, and the reading has stopped. */
  tooLong?(token: Token): void;
}

/** Alternates between looking for a header and reading the segments of its interchange. */
export class InterchangeReader {
  private readonly place: Place;
  private readonly finder: SegmentFinder;
  private readonly plain: PlainFinder;
  /** Set inside an interchange. */
  private token: Token | undefined;
  private index: number;
  private marked: boolean;
  private inSegment = false;
  /** The next segment has already been recognised as the header. */
  private headerNext = false;
  private gaveUp = false;
  /** Where the first thing other than padding came since the last segment, or -1. */
  private boundary = -1;
  private strayLength = 0;

  constructor(
    private readonly window: UnitWindow,
    private readonly sink: TokenSink,
    private readonly limits: ReadLimits,
    bookmark: Bookmark,
  ) {
    this.place = { at: window.length, line: bookmark.line ?? 1 };
    this.finder = new SegmentFinder(window, this.place, limits);
    this.plain = new PlainFinder(window, this.place, limits.segmentBytes);
    this.index = bookmark.segmentIndex;
    this.marked = bookmark.marked ?? false;
    if (bookmark.syntax) {
      this.enter(bookmark.syntax).opens = false;
    }
  }

  get stopped(): boolean {
    return this.gaveUp || this.sink.done;
  }

  push(bytes: Uint8Array): void {
    const { token, place } = this;
    const dropped = this.window.append(bytes, token && this.inSegment ? token.from : place.at);
    place.at -= dropped;
    if (token) {
      token.from -= dropped;
      token.to -= dropped;
    }
    this.run();
    this.window.forgetBytes();
  }

  end(): void {
    this.window.ended = true;
    this.run();
  }

  private run(): void {
    let going = true;
    while (going && !this.stopped) going = this.token ? this.readSegment(this.token) : this.findHeader();
  }

  /** Each step returns false when it needs more data. */
  private readSegment(token: Token): boolean {
    if (!this.inSegment) {
      if (!this.skipPadding() || !this.window.has(this.place.at, TAG_LOOKAHEAD)) return false;
      if (!this.headerNext && this.readPlain(token)) return true;
      this.finder.begin(token);
      if (this.headerNext) {
        token.role = Role.interchangeHeader;
        this.headerNext = false;
      } else if (token.role === Role.possibleHeader) {
        if (!this.window.has(this.place.at, HEADER_LOOKAHEAD)) return false;
        const header = sniffHeader(this.window, this.place.at);
        if (header) return this.open(header);
        token.role = Role.data;
      }
      this.inSegment = true;
    }

    const outcome = this.finder.finish(token);
    if (outcome === "waiting") return false;
    if (outcome === "too-long") {
      this.gaveUp = true;
      token.index = this.index;
      this.sink.tooLong?.(token);
      return false;
    }
    this.inSegment = false;
    if (token.to === token.from && !token.binary) this.sink.emptySegment?.(token);
    else this.emit(token);
    if (token.role === Role.interchangeTrailer) this.token = undefined;
    return true;
  }

  /** Reads on for as long as segments are plain. Returns whether any was. */
  private readPlain(token: Token): boolean {
    const { sink, plain, index } = this;
    for (let count = 1; count > 0 && !sink.done; this.index += count) count = plain.read(token, sink, this.index);
    if (this.index > index) this.boundary = -1;
    return this.index > index;
  }

  private emit(token: Token): void {
    token.index = this.index++;
    this.sink.segment(token);
    token.opens = false;
    this.boundary = -1;
  }

  /** Passes padding and byte-order marks. Returns whether anything else is there. */
  private skipPadding(): boolean {
    const { place, window } = this;
    const { units, length } = window;
    let i = place.at;
    for (; i < length; i++) {
      const unit = units[i]!;
      if (unit > SPACE && unit < 0x80) break;
      if (isPadding(unit)) {
        if (endsLine(units, i)) place.line++;
        // A NUL after some text and before any header means an archive or the like, even if EDI is stored inside.
        if (unit === 0 && this.index === 0 && this.strayLength > 0) this.gaveUp = true;
      } else if (isMark(unit)) {
        if (this.boundary < 0) this.boundary = window.offsetOf(i);
        if (unit === 0xbb && units[i - 1] === 0xef) this.marked = true;
      } else {
        break;
      }
    }
    place.at = i;
    return i < length && !this.gaveUp;
  }

  private findHeader(): boolean {
    const { place, window } = this;
    while (this.skipPadding()) {
      const unit = window.units[place.at]!;
      if (isHeaderInitial(unit)) {
        if (!window.has(place.at, HEADER_LOOKAHEAD)) return false;
        const header = sniffHeader(window, place.at);
        // Among other text, a header counts only if a segment follows it: prose may quote one.
        if (header && (header.confirmed || this.strayLength === 0)) return this.open(header);
      }
      if (this.strayLength++ === 0) {
        if (this.boundary < 0) this.boundary = window.offsetOf(place.at);
        this.sink.strayText?.(window.offsetOf(place.at), place.line);
      }
      if (this.index === 0 && this.strayLength > this.limits.preambleLength) this.gaveUp = true;
      place.at++;
    }
    return false;
  }

  private enter(syntax: Syntax): Token {
    const token = (this.token = new Token(this.window, syntax, this.marked));
    this.finder.use(token);
    this.plain.use(token);
    return token;
  }

  private open(header: Header): true {
    const token = this.enter(header.syntax);
    token.index = this.index;
    token.line = this.place.line;
    token.start = this.window.offsetOf(this.place.at);
    this.headerNext = true;
    this.strayLength = 0;
    this.sink.open?.(token, this.boundary < 0 ? token.start : this.boundary);
    if (header.advice && !this.stopped) {
      token.role = Role.advice;
      token.advice = header.advice.characters;
      token.flaws = this.window.units[this.place.at]! >= 0x61 ? Flaw.lowerCase : 0;
      token.end = this.window.offsetOf(header.advice.end);
      this.finder.moveTo(header.advice.end);
      this.emit(token);
    }
    return true;
  }
}
