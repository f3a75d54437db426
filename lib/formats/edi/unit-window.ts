import { codePage } from "../encoding/code-pages";
import type { Layout } from "../encoding/detect-layout";
import type { WindowText } from "./plain-values";

const ASCII = new TextDecoder();
let words = new Int32Array(0);

function clearTopBits(fours: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) fours[i]! &= 0x7f7f7f7f;
}

/** One character for each unit. Only those that were ASCII mean anything. */
function asciiText(units: Uint16Array): string {
  const count = (units.length + 3) >> 2;
  if (count > words.length) words = new Int32Array(count * 2);
  const bytes = new Uint8Array(words.buffer, 0, units.length);
  bytes.set(units);
  clearTopBits(words, count);
  return ASCII.decode(bytes);
}

/**
 * The part of a stream that is still needed, as code units. Every unit is the same number of bytes, so an index
 * always converts back to an offset in the original. Unit 0 is the one before, for looking back across a CRLF.
 */
export class UnitWindow {
  units = new Uint16Array(2048);
  length = 1;
  /** No more will come. */
  ended = false;
  readonly width: 1 | 2;
  private origin: number;
  private oddByte = -1;
  private text: WindowText | undefined = undefined;

  constructor(
    readonly layout: Layout,
    offset: number,
  ) {
    this.width = layout === "utf-16le" || layout === "utf-16be" ? 2 : 1;
    this.origin = offset - this.width;
  }

  offsetOf(index: number): number {
    return this.origin + index * this.width;
  }

  indexOf(offset: number): number {
    return Math.floor((offset - this.origin) / this.width);
  }

  /** Whether a decision that looks `count` units ahead can be made now. Waiting makes it the same for any chunking. */
  has(index: number, count: number): boolean {
    return this.ended || index + count <= this.length;
  }

  /** For slicing plain segments. It is made once for each piece of the stream, so `index` must not go back. */
  textFrom(index: number): WindowText {
    return (this.text ??= { text: asciiText(this.units.subarray(index, this.length)), origin: index });
  }

  /** Adds bytes, perhaps dropping the units before `keepFrom`. Returns how far every index moved down. */
  append(bytes: Uint8Array, keepFrom: number): number {
    this.text = undefined;
    const dropped = this.length + bytes.length < this.units.length ? 0 : this.makeRoom(bytes.length, keepFrom - 1);
    if (this.layout === "bytes") {
      this.units.set(bytes, this.length);
      this.length += bytes.length;
    } else if (this.layout === "ibm037") {
      const page = codePage(this.layout);
      for (let i = 0; i < bytes.length; i++) this.units[this.length++] = page[bytes[i]!]!;
    } else {
      this.appendPairs(bytes);
    }
    return dropped;
  }

  private appendPairs(bytes: Uint8Array): void {
    const little = this.layout === "utf-16le";
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i]!;
      if (this.oddByte < 0) {
        this.oddByte = byte;
      } else {
        this.units[this.length++] = little ? (byte << 8) | this.oddByte : (this.oddByte << 8) | byte;
        this.oddByte = -1;
      }
    }
  }

  /** Leaves half the space free, so that a long segment in tiny chunks is not copied again and again. */
  private makeRoom(extra: number, drop: number): number {
    const kept = this.units.subarray(drop, this.length);
    const wanted = (kept.length + extra) * 2;
    if (wanted > this.units.length) this.units = new Uint16Array(wanted + (wanted >> 1));
    this.units.set(kept);
    this.length = kept.length;
    this.origin += drop * this.width;
    return drop;
  }
}
