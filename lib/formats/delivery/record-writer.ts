import type { Charset } from "../encoding/charsets";
import { SHIFT_IN, SHIFT_OUT } from "../encoding/ebcdic";

/** `keep`: line ends are data. `strip`: each line is a record. `stream`: line ends are dropped, and records filled. */
export type LineHandling = "keep" | "strip" | "stream";

export interface FixedRecords {
  /** In bytes, without the delimiter. */
  length: number;
  handling: LineHandling;
  /** By default, the character set's space. */
  padByte?: number;
  /** Text added after each record. */
  delimiter?: string;
  /** With `strip`: cut a line that is too long, and do not refuse it. */
  truncate?: boolean;
}

/** Lays characters out as bytes: in one run, or in records of a fixed length. */
export class RecordWriter {
  private buffer = new Uint8Array(4096);
  private size = 0;
  /** Bytes in the open record. */
  private filled = 0;
  private shifted = false;
  /** With nothing between records, a character may lie across two and still be whole. */
  private readonly room: number;
  private readonly padding: ArrayLike<number>;
  private readonly delimiter: number[];

  constructor(
    private readonly charset: Charset,
    private readonly records?: FixedRecords,
  ) {
    const { length = Infinity, handling, padByte, delimiter = "" } = records ?? {};
    this.room = handling === "strip" || delimiter ? length : Infinity;
    this.padding = padByte === undefined ? charset.encode(0x20)! : [padByte];
    this.delimiter = [...delimiter].flatMap((character) => Array.from(charset.encode(character.charCodeAt(0))!));
  }

  get recordIsFull(): boolean {
    return this.filled + Number(this.shifted) === this.room;
  }

  /** Adds a character's bytes, unless the open record has no room for them and for their shift codes. */
  add(bytes: ArrayLike<number>): boolean {
    const double = this.charset.shifts === true && bytes.length === 2;
    const shift = double !== this.shifted;
    if (this.filled + bytes.length + (shift ? 1 : 0) + (double ? 1 : 0) > this.room) return false;
    if (shift) this.put(double ? SHIFT_OUT : SHIFT_IN);
    this.shifted = double;
    for (let at = 0; at < bytes.length; at++) this.put(bytes[at]!);
    return true;
  }

  endRecord(): void {
    if (this.shifted) this.put(SHIFT_IN);
    this.shifted = false;
    if (!this.records) return;
    const { length } = this.records;
    const missing = this.filled === 0 ? length : (length - (this.filled % length)) % length;
    for (let at = 0; at < missing; at++) this.put(this.padding[at % this.padding.length]!);
    for (const byte of this.delimiter) this.put(byte);
    this.filled = 0;
  }

  finish(): void {
    if (this.filled > 0) this.endRecord();
  }

  /** How many bytes `take` would give. */
  get waiting(): number {
    return this.size;
  }

  take(): Uint8Array {
    const bytes = this.buffer.slice(0, this.size);
    this.size = 0;
    return bytes;
  }

  private put(byte: number): void {
    if (this.size === this.buffer.length) {
      const larger = new Uint8Array(this.size * 2);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.size++] = byte;
    this.filled++;
  }
}
