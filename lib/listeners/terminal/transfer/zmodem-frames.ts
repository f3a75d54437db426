import { crc32 } from "node:zlib";
import {
  crc16Xmodem,
  decodeHeader,
  Encoding,
  type Frame,
  Header,
  SUBPACKET_MAX_SIZE,
  SubpacketType,
  XON,
  ZDLE,
  ZPAD,
} from "zmodem2";
import type { Line } from "../port/line";
import { awaitStart, Cancelled } from "./transfer";

// zmodem2's headers and checks are used, but not its sender and receiver, which cannot skip a file, be cancelled,
// or recover from a damaged frame.

const [DLE, XOFF, CR, LF] = [0x10, 0x13, 0x0d, 0x0a];
/** A run of this many ZDLEs, which are also CANs, cancels the transfer. */
const CANCELS = 5;
/** Set on what was read to mark the end of a subpacket. */
const ENDING = 0x100;
const RUBOUTS: Record<number, number> = { 0x6c: 0x7f, 0x6d: 0xff };
const ENCODINGS: number[] = [Encoding.ZBIN, Encoding.ZHEX, Encoding.ZBIN32];

export interface Style {
  crc32: boolean;
  escapeControls: boolean;
}

export interface Subpacket {
  data: Buffer;
  ending: SubpacketType;
}

function checkOf(bytes: Uint8Array, long: boolean): Buffer {
  const check = Buffer.alloc(long ? 4 : 2);
  if (long) check.writeUInt32LE(crc32(bytes));
  else check.writeUInt16BE(crc16Xmodem(bytes));
  return check;
}

function escape(bytes: Uint8Array, { escapeControls }: Style): Buffer {
  const wire = Buffer.allocUnsafe(bytes.length * 2);
  let size = 0;
  for (const byte of bytes) {
    const low = byte & 0x7f;
    const unsafe =
      low < 0x20 && (escapeControls || byte === ZDLE || low === DLE || low === XON || low === XOFF || low === CR);
    if (unsafe) wire[size++] = ZDLE;
    wire[size++] = unsafe ? byte ^ 0x40 : byte;
  }
  return wire.subarray(0, size);
}

export function hexHeader(frame: Frame, position = 0): Uint8Array {
  return new Header(Encoding.ZHEX, frame).withCount(position).encode();
}

export function binaryHeader(frame: Frame, position: number, style: Style): Buffer {
  const payload = Buffer.of(frame, position, position >>> 8, position >>> 16, position >>> 24);
  const start = Buffer.of(ZPAD, ZDLE, style.crc32 ? Encoding.ZBIN32 : Encoding.ZBIN);
  return Buffer.concat([start, escape(Buffer.concat([payload, checkOf(payload, style.crc32)]), style)]);
}

export function subpacket({ data, ending }: Subpacket, style: Style): Buffer {
  const check = checkOf(Buffer.concat([data, Buffer.of(ending)]), style.crc32);
  return Buffer.concat([escape(data, style), Buffer.of(ZDLE, ending), escape(check, style)]);
}

/** Some terminal programs answer every invitation that has piled up, so it is repeated less often than XMODEM's. */
export async function invite(line: Line, header: Uint8Array): Promise<void> {
  await awaitStart(line, [ZPAD], (round) => round % 5 === 0 && line.write(header));
}

/** Each method answers nothing if what it reads is damaged, or does not come in time. */
export class FrameReader {
  private cancels = 0;
  private escaped = false;

  constructor(private readonly line: Line) {}

  /** Skips whatever comes before it. */
  async header(): Promise<Header | undefined> {
    let encoding = 0;
    for (let [before, last] = [0, 0]; before !== ZPAD || last !== ZDLE || !ENCODINGS.includes(encoding);) {
      const byte = this.line.take() ?? (await this.line.byte(this.line.patience.reply));
      if (byte === undefined) return undefined;
      this.watch(byte);
      [before, last, encoding] = [last, encoding, byte];
    }
    const body = await this.read(Header.readSize(encoding));
    for (const end of encoding === Encoding.ZHEX ? [CR, LF] : []) {
      if ((((await this.line.peek(this.line.patience.quiet)) ?? 0) & 0x7f) === end) this.line.take();
    }
    try {
      return body && decodeHeader(encoding, body);
    } catch {
      return undefined;
    }
  }

  async subpacket({ encoding }: Header): Promise<Subpacket | undefined> {
    const long = encoding === Encoding.ZBIN32;
    const found = await this.read(SUBPACKET_MAX_SIZE + 1, true);
    const check = found && (await this.read(long ? 4 : 2));
    if (!found || !check?.equals(checkOf(found, long))) return undefined;
    // A copy, so that a short subpacket does not keep the whole buffer alive.
    return { data: Buffer.from(found.subarray(0, -1)), ending: found.at(-1)! };
  }

  /** `count` bytes, or with `toEnding` up to and with the byte that ends a subpacket. */
  private async read(count: number, toEnding = false): Promise<Buffer | undefined> {
    const { line } = this;
    const found = Buffer.allocUnsafe(count);
    this.escaped = false;
    for (let size = 0; size < count;) {
      const byte = line.take() ?? (await line.byte(line.patience.reply));
      if (byte === undefined) return undefined;
      const value = this.unescape(byte);
      if (value === undefined) continue;
      found[size++] = value;
      if (value & ENDING) return toEnding ? found.subarray(0, size) : undefined;
    }
    return toEnding ? undefined : found;
  }

  private unescape(byte: number): number | undefined {
    this.watch(byte);
    // Flow control may be put in anywhere on the way.
    if ((byte & 0x7f) === XON || (byte & 0x7f) === XOFF) return undefined;
    const { escaped } = this;
    this.escaped = byte === ZDLE;
    if (this.escaped) return undefined;
    if (!escaped) return byte;
    if (byte >= SubpacketType.ZCRCE && byte <= SubpacketType.ZCRCW) return byte | ENDING;
    return RUBOUTS[byte] ?? byte ^ 0x40;
  }

  private watch(byte: number): void {
    this.cancels = byte === ZDLE ? this.cancels + 1 : 0;
    if (this.cancels >= CANCELS) throw new Cancelled();
  }
}
