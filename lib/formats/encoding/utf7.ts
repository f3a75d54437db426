import { UNREADABLE } from "./ebcdic";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const SEXTETS = Int8Array.from({ length: 256 }, (_, byte) => ALPHABET.indexOf(String.fromCharCode(byte)));
const [PLUS, MINUS] = [0x2b, 0x2d];

/** Reads UTF-7 (RFC 2152) as it streams past, giving each code unit with the offset at which it starts. */
export class Utf7Reader {
  private offset = 0;
  /** Where the unit now being gathered started, or -1 outside a run of base 64. */
  private start = -1;
  private opening = false;
  private bits = 0;
  private count = 0;

  constructor(private readonly emit: (unit: number, offset: number) => void) {}

  push(bytes: Uint8Array): void {
    for (const byte of bytes) {
      this.read(byte);
      this.offset++;
    }
  }

  end(): void {
    if (this.start >= 0) this.closeRun();
  }

  private read(byte: number): void {
    if (this.start >= 0) {
      if (SEXTETS[byte]! >= 0) return this.gather(SEXTETS[byte]!);
      this.closeRun(byte === MINUS ? PLUS : UNREADABLE);
      if (byte === MINUS) return;
    }
    if (byte !== PLUS) return this.emit(byte < 0x80 ? byte : UNREADABLE, this.offset);
    this.start = this.offset;
    this.opening = true;
  }

  private gather(sextet: number): void {
    this.opening = false;
    this.bits = (this.bits << 6) | sextet;
    if ((this.count += 6) < 16) return;
    this.count -= 16;
    this.emit(this.bits >> this.count, this.start);
    this.bits &= (1 << this.count) - 1;
    this.start = this.offset + 1;
  }

  private closeRun(ifEmpty = UNREADABLE): void {
    if (this.opening) this.emit(ifEmpty, this.start);
    else if (this.count >= 6 || this.bits !== 0) this.emit(UNREADABLE, this.start);
    this.start = -1;
    this.bits = this.count = 0;
  }
}

/** An EDI header whose plus signs are each written "+-". */
const ESCAPED_HEADER = /^\s*(UNA:\+-|UNB\+-|STX=ANAA?:1\+-)/;
/** What an encoder has reason to hide: signs, and the letters of European scripts. */
const LIKELY = /[!-&*;-@[-`{-~\u00a0-\u017f\u0386-\u045f\u2010-\u20ac]/;

/** UTF-7 is also valid ASCII, so it takes a mark, or plus signs that all read cleanly and give likely characters. */
export function looksLikeUtf7(sample: Uint8Array): boolean {
  if (!sample.includes(PLUS)) return false;
  const start = String.fromCharCode(...sample.subarray(0, 64));
  if (/^\+\/v[89+/]/.test(start)) return true;
  let [sound, likely] = [true, ESCAPED_HEADER.test(start)];
  const reader = new Utf7Reader((unit, offset) => {
    if (unit === UNREADABLE) sound = false;
    else if (unit !== sample[offset] && LIKELY.test(String.fromCharCode(unit))) likely = true;
  });
  for (let at = 0; at < sample.length && sound; at += 64) reader.push(sample.subarray(at, at + 64));
  return sound && likely;
}
