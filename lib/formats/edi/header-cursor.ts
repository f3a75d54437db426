import { isContinuation, sequenceLength } from "../encoding/utf8";
import type { Syntax } from "./syntax";
import type { UnitWindow } from "./unit-window";
import { isAlphanumeric, isBreak, isPadding } from "./units";

/** How many units are looked at to decide whether an interchange starts somewhere. */
export const HEADER_LOOKAHEAD = 2048;

export interface Header {
  syntax: Syntax;
  /** A segment that can follow a header does follow it, so this is no mere mention of one. */
  confirmed: boolean;
  /** Where its UNA ends, if it has one, and the characters that UNA declares. */
  advice?: { end: number; characters: string };
}

export function canSeparate(character: string): boolean {
  return character !== "" && character !== " " && !isAlphanumeric(character.charCodeAt(0));
}

/** Reads a possible header by characters, each a string of its code units, through any hard wrapping. */
export class HeaderCursor {
  /** A line break came before the last character read. */
  broke = false;
  private readonly limit: number;

  constructor(
    private readonly window: UnitWindow,
    public at: number,
  ) {
    this.limit = Math.min(window.length, at + HEADER_LOOKAHEAD);
  }

  /** The next character, or "" at the end. */
  next(): string {
    const from = this.at;
    const lead = this.nextUnit();
    this.broke = this.at - from > (lead < 0 ? 0 : 1);
    if (lead < 0) return "";
    if (lead < 0x80 || this.window.layout !== "bytes") return String.fromCharCode(lead);
    const afterLead = this.at;
    const sequence = [lead];
    while (sequence.length < sequenceLength(lead)) sequence.push(this.nextUnit());
    if (sequence.slice(1).every(isContinuation)) return String.fromCharCode(...sequence);
    this.at = afterLead;
    return String.fromCharCode(lead);
  }

  peek(): string {
    const { at, broke } = this;
    const character = this.next();
    this.at = at;
    this.broke = broke;
    return character;
  }

  /** Up to `most` letters and digits, in upper case. */
  word(most: number): string {
    let word = "";
    while (word.length < most) {
      const from = this.at;
      const unit = this.nextUnit();
      if (!isAlphanumeric(unit)) {
        this.at = from;
        break;
      }
      word += String.fromCharCode(unit >= 0x61 ? unit - 0x20 : unit);
    }
    return word;
  }

  /** Whether only blanks are left on this line. */
  atLineEnd(): boolean {
    const { units } = this.window;
    let i = this.at;
    while (i < this.limit && i < this.at + 256 && (units[i] === 0x20 || units[i] === 0x09)) i++;
    return i < this.limit && isBreak(units[i]!);
  }

  skipPadding(): void {
    while (this.at < this.limit && isPadding(this.window.units[this.at]!)) this.at++;
  }

  /** Whether one of `tags` comes next, after any padding, with its separator. Does not move. */
  seesTag(tags: string[], separator: string): boolean {
    const { at, broke } = this;
    this.skipPadding();
    const seen = tags.includes(this.word(3)) && this.next() === separator;
    this.at = at;
    this.broke = broke;
    return seen;
  }

  private nextUnit(): number {
    const { units } = this.window;
    while (this.at < this.limit) {
      const unit = units[this.at++]!;
      if (!isBreak(unit)) return unit;
    }
    return -1;
  }
}
