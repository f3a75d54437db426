import { decodeText } from "../encoding/decode-text";
import { isWrappedUtf8 } from "../encoding/utf8";
import type { ByteRange, Segment, SegmentCursor, Separators } from "../scan-types";
import type { BinaryData } from "./binary-data";
import { DIALECTS, valueOf, type Field } from "./dialects";
import { PlainSegment } from "./plain-segment";
import {
  eachValue,
  endOf,
  findValue,
  splitValues,
  startOf,
  trimmedValue,
  type OnValue,
  type PlainValues,
  type RunText,
} from "./plain-values";
import { splitSegment, type Span } from "./split-segment";
import { chooseEncoding, type Separator, type Syntax } from "./syntax";
import { Role, sharedTag } from "./tags";
import type { UnitWindow } from "./unit-window";

/** Something irregular about how a segment is written. They are bits, as one segment can have several. */
export const Flaw = { lowerCase: 1, badTag: 2, unterminated: 4, binaryLength: 8 } as const;

interface Decoded {
  tag: string;
  elements: string[][];
}

const NOT_ASCII = /[\x80-\uffff]/;
const NO_CUTS = new Uint16Array(0);
const UTF_8 = new TextDecoder();

function decodeUnits(units: string, encoding: string): string {
  if (!NOT_ASCII.test(units)) return units;
  const bytes = new Uint8Array(units.length);
  for (let i = 0; i < units.length; i++) bytes[i] = units.charCodeAt(i);
  return encoding === "utf-8" ? UTF_8.decode(bytes) : decodeText(bytes, encoding);
}

/**
 * The segment that the tokeniser has just found. There is one for each interchange, reused for all its segments,
 * and nothing is decoded until it is asked for: that is what makes a scan for routing quick.
 */
export class Token implements ByteRange, PlainValues, SegmentCursor {
  index = 0;
  line = 1;
  start = 0;
  end = 0;
  role: number = Role.data;
  flaws = 0;
  /** It is the first segment of its interchange. */
  opens = true;
  /** It has units above 7F. */
  high = false;
  /** Its place in the window, without the terminator. */
  from = 0;
  to = 0;
  /** The characters that a UNA declares. */
  advice = "";
  binary: BinaryData | undefined = undefined;
  /** It is known to be plain. Only then are its tag, its run and the places of its values set. */
  plain = false;
  code = 0;
  /** For any other segment, `decodeTag` sets it. */
  tag = "";
  cuts: Uint16Array = NO_CUTS;
  firstValue = 0;
  lastValue = 0;
  /** Where its run starts in the window. */
  runFrom = 0;
  private runLength = 0;
  private runText: RunText | undefined = undefined;
  private decoded: Decoded | undefined = undefined;
  private shownSeparators: Separators | undefined = undefined;

  constructor(
    readonly window: UnitWindow,
    readonly syntax: Syntax,
    /** A byte-order mark came before the interchange. */
    readonly marked: boolean,
  ) {}

  reset(from: number, line: number, role: number, flaws: number): void {
    this.from = from;
    this.start = this.window.offsetOf(from);
    this.line = line;
    this.role = role;
    this.flaws = flaws;
    this.high = this.plain = false;
    this.binary = this.decoded = undefined;
  }

  /** Plain segments come next. */
  startRun(from: number, length: number, cuts: Uint16Array): void {
    this.reset(from, this.line, Role.data, 0);
    this.plain = true;
    this.cuts = cuts;
    this.runFrom = from;
    this.runLength = length;
    this.runText = undefined;
  }

  get separators(): Separators {
    return (this.shownSeparators ??= this.showSeparators());
  }

  /** What its bytes above 7F are read as. Each segment is judged alone, so reading can start at any of them. */
  encoding(): string {
    const { layout, units } = this.window;
    if (layout !== "bytes") return layout;
    return chooseEncoding(this.syntax, isWrappedUtf8(units, this.from, this.to), this.marked);
  }

  /** The tag in upper case, then the elements. */
  read(): Decoded {
    return this.plain ? this.decode() : (this.decoded ??= this.decode());
  }

  /** A getter for `tag` would spare this call, but slows reading values by a twentieth. */
  decodeTag(): void {
    this.tag = this.read().tag;
  }

  private decode(): Decoded {
    if (this.role === Role.advice) return { tag: "UNA", elements: [[this.decodeAlone(this.advice)]] };
    if (this.binary) return this.binary.read();
    let elements = this.split();
    if (this.high && this.window.layout === "bytes") {
      const encoding = this.encoding();
      elements = elements.map((components) => components.map((value) => decodeUnits(value, encoding)));
    }
    const tag = elements.shift()![0]!;
    return { tag: sharedTag(this.flaws & Flaw.lowerCase ? tag.toUpperCase() : tag), elements };
  }

  /** One value, trimmed. It makes no text of the window, as a scan for routing wants few values. */
  value(field: Field): string {
    if (!this.plain) return valueOf(this.read().elements, field);
    const { units } = this.window;
    const value = findValue(this, field.at, field.component ?? 0);
    if (value < 0) return "";
    if (this.runText) return trimmedValue(this, this.runText, value);
    const release = this.syntax.release[0];
    let text = "";
    for (let i = this.runFrom + startOf(this.cuts, value), to = this.runFrom + endOf(this.cuts, value); i < to; i++) {
      text += String.fromCharCode(units[units[i] === release ? ++i : i]!);
    }
    return text.trim();
  }

  /** Where a field's bytes are in the file. */
  rangeOf(field: Field): ByteRange | undefined {
    const spans: Span[] = [];
    this.split(spans);
    const components = spans.filter((span) => span.element === field.at);
    const first = components[field.component ?? 0];
    const last = field.component === undefined ? components.at(-1) : first;
    return first && last && { start: this.window.offsetOf(first.from), end: this.window.offsetOf(last.to) };
  }

  eachValue(onValue: OnValue): void {
    if (this.plain) eachValue(this, this.source(), onValue);
    else
      this.read().elements.forEach((values, at) => values.forEach((value, component) => onValue(value, at, component)));
  }

  toSegment(): Segment {
    const { index, line, start, end, separators } = this;
    if (!this.plain) {
      const { tag, elements } = this.read();
      return { index, line, start, end, tag, elements, separators };
    }
    return { index, line, start, end, tag: this.tag, elements: splitValues(this, this.source()), separators };
  }

  toLazySegment(): Segment {
    if (!this.plain) return this.toSegment();
    this.window.lent = true;
    return new PlainSegment(this, this.source());
  }

  /** The text that a plain segment is sliced from. */
  source(): RunText {
    return this.runText ?? this.decodeRun();
  }

  private decodeRun(): RunText {
    const text = this.window.text(this.runFrom, this.runLength);
    return (this.runText = { text, release: this.syntax.release[0] ?? -1 });
  }

  private split(spans?: Span[]): string[][] {
    // ISA holds the component separator as a value.
    const whole = this.role === Role.interchangeHeader && DIALECTS[this.syntax.format].headerWidths;
    const syntax = whole ? { ...this.syntax, component: [] } : this.syntax;
    return splitSegment(this.window.units, this.from, this.to, syntax, spans);
  }

  private showSeparators(): Separators {
    const show = (separator: Separator): string => this.decodeAlone(String.fromCharCode(...separator));
    const { tag, element, component, terminator, release, repetition } = this.syntax;
    return {
      tag: show(tag),
      element: show(element),
      component: show(component),
      terminator: show(terminator),
      release: show(release),
      repetition: show(repetition),
    };
  }

  private decodeAlone(units: string): string {
    if (this.window.layout !== "bytes") return units;
    const bytes = [...units].map((unit) => unit.charCodeAt(0));
    return decodeUnits(units, chooseEncoding(this.syntax, isWrappedUtf8(bytes, 0, bytes.length), true));
  }
}
