import { crc16Xmodem } from "zmodem2";
import type { Bytes } from "@/lib/mail/intake/send-file";
import { SUB } from "../commands/records";
import type { Line } from "../port/line";
import { awaitStart, Broken, CAN, Cancelled, inBlocks, MAX_TRIES } from "./transfer";

export const [SOH, STX, EOT, ACK, NAK, WANT_CRC] = [0x01, 0x02, 0x04, 0x06, 0x15, 0x43];
const [SHORT, LONG] = [128, 1024];

function checkOf(data: Uint8Array, crc: boolean): Buffer {
  if (!crc) return Buffer.of(data.reduce((sum, byte) => sum + byte, 0));
  const value = crc16Xmodem(data);
  return Buffer.of(value >> 8, value);
}

export function encodeBlock(number: number, data: Uint8Array, crc: boolean): Buffer {
  const block = Buffer.alloc(data.length > SHORT ? LONG : SHORT, SUB);
  block.set(data);
  return Buffer.concat([Buffer.of(block.length === LONG ? STX : SOH, number, ~number), block, checkOf(block, crc)]);
}

/** One CAN may be noise. Two are a cancellation. */
async function nextSignal(line: Line): Promise<number | undefined> {
  const byte = await line.byte(line.patience.reply);
  if (byte === CAN && (await line.peek(line.patience.quiet)) === CAN) throw new Cancelled();
  return byte;
}

async function sendUntilTaken(line: Line, packet: Buffer, refusals: number[]): Promise<void> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    line.write(packet);
    let answer;
    do answer = await nextSignal(line);
    while (answer !== undefined && answer !== ACK && !refusals.includes(answer));
    if (answer === ACK) return;
  }
  throw new Broken(`a block was not accepted in ${MAX_TRIES} tries`);
}

/** The receiver chooses CRC or checksum. Blocks of 1K need CRC, and the file's tail goes in short ones. */
export async function sendXmodem(line: Line, bytes: Bytes, long: boolean): Promise<void> {
  let start = await awaitStart(line, [WANT_CRC, NAK]);
  // A receiver that was kept waiting has asked several times, and its last word stands.
  while ([WANT_CRC, NAK].includes((await line.peek(0)) ?? 0)) start = line.take()!;
  const crc = start === WANT_CRC;
  let number = 0;
  for await (const stretch of inBlocks(bytes, LONG)) {
    const size = long && crc && stretch.length === LONG ? LONG : SHORT;
    for (let at = 0; at < stretch.length; at += size) {
      const packet = encodeBlock(++number, stretch.subarray(at, at + size), crc);
      await sendUntilTaken(line, packet, number === 1 ? [NAK, WANT_CRC] : [NAK]);
    }
  }
  await sendUntilTaken(line, Buffer.of(EOT), [NAK]);
}

export class XmodemReceiver {
  /** A sender may have answered any of the invitations, so its first block shows which check it uses. */
  private crc?: boolean;

  constructor(private readonly line: Line) {}

  /** Each block, of either size and with its padding. The file's end is not acknowledged until `finish`. */
  async *blocks(): AsyncGenerator<Buffer> {
    const { line } = this;
    await awaitStart(line, [SOH, STX, EOT], (round) => line.write([round % 4 === 3 ? NAK : WANT_CRC]));
    for (let taken = 0, tries = 0; ;) {
      const start = await nextSignal(line);
      if (start === EOT) return;
      const block = start === SOH || start === STX ? await this.readBlock(start === STX ? LONG : SHORT) : undefined;
      if (block?.number === (taken + 1) % 256) {
        [taken, tries] = [taken + 1, 0];
        yield block.data;
      } else if (++tries >= MAX_TRIES) {
        throw new Broken(`block ${taken + 1} did not arrive whole in ${MAX_TRIES} tries`);
      } else if (block && (taken === 0 || block.number !== taken % 256)) {
        throw new Broken(block.number === 0 ? "YMODEM is not offered" : `block ${taken + 1} was left out`);
      }
      if (!block) await line.purge();
      line.write([block ? ACK : NAK]);
    }
  }

  finish(): void {
    this.line.write([ACK]);
  }

  /** Nothing, if it is damaged or cut short. */
  private async readBlock(size: number): Promise<{ number: number; data: Buffer } | undefined> {
    const { line } = this;
    const body = await line.bytes(size + 3);
    if (!body) return undefined;
    const data = body.subarray(2, -1);
    const sumFits = (): boolean => checkOf(data, false)[0] === body.at(-1);
    const crc = this.crc ?? (!sumFits() || (await line.peek(line.patience.quiet)) !== undefined);
    const more = crc ? await line.byte(this.crc ? line.patience.reply : line.patience.quiet) : undefined;
    const fits = crc ? more !== undefined && checkOf(data, true).equals(Buffer.of(body.at(-1)!, more)) : sumFits();
    if (!fits || body[0]! + body[1]! !== 255) return undefined;
    this.crc = crc;
    return { number: body[0]!, data };
  }
}
