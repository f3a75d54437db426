import { codePage } from "../encoding/code-pages";
import type { Layout } from "../encoding/detect-layout";

const ASCII = new TextDecoder();
const NO_BYTES: Uint8Array = new Uint8Array(0);
let narrow = new Uint8Array(0);

/**
 * The part of a stream that is still needed, as code units. Every unit is the same number of bytes, so an index
 * always converts back to an offset in the original. Unit 0 is the one before, for looking back across a CRLF.
 */
export class UnitWindow {
  units = new Uint16Array(2048);
  length = 1;
  /** No more will come. */
  ended = false;
  /** Segments have been handed out that still need the notes of where their values are. */
  lent = false;
  readonly width: 1 | 2;
  private origin: number;
  private oddByte = -1;
  private latest = NO_BYTES;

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

  /** For units that are all ASCII. */
  text(from: number, length: number): string {
    // Units that are the bytes just given need not be narrowed again.
    const at = from - (this.length - this.latest.length);
    if (at >= 0) return ASCII.decode(this.latest.subarray(at, at + length));
    if (length > narrow.length) narrow = new Uint8Array(length * 2);
    narrow.set(this.units.subarray(from, from + length));
    return ASCII.decode(narrow.subarray(0, length));
  }

  /** Once a push has returned, its caller may write over the bytes. */
  forgetBytes(): void {
    this.latest = NO_BYTES;
  }

  /** Adds bytes, perhaps dropping the units before `keepFrom`. Returns how far every index moved down. */
  append(bytes: Uint8Array, keepFrom: number): number {
    const dropped = this.length + bytes.length < this.units.length ? 0 : this.makeRoom(bytes.length, keepFrom - 1);
    if (this.layout === "bytes") {
      this.units.set(bytes, this.length);
      this.length += bytes.length;
      this.latest = bytes;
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
