import { createZrinit, Frame, type Header, SubpacketType, ZPAD, Zrinit } from "zmodem2";
import type { Upload } from "../commands/send";
import type { Line } from "../port/line";
import { Broken, Cancelled, MAX_TRIES } from "./transfer";
import { FrameReader, hexHeader, invite } from "./zmodem-frames";

/** No limit of buffer, so the sender streams. */
const READY = createZrinit(0, Zrinit.CANFDX | Zrinit.CANOVIO | Zrinit.CANFC32).encode();
const GIVING_UP = [Frame.ZABORT, Frame.ZCAN, Frame.ZFIN];
const OVER_AND_OUT = 0x4f;

/** A sender that streams has much on its way when it is told to go back, and that may hold false headers. */
const MAX_FAULTS = 2 * MAX_TRIES;

async function* receiveData(line: Line, reader: FrameReader): AsyncGenerator<Buffer> {
  let position = 0;
  let faults = 0;

  /** Returns whether the frame ended as it should. */
  async function* readFrame(header: Header): AsyncGenerator<Buffer, boolean> {
    for (let packet; (packet = await reader.subpacket(header));) {
      const { data, ending } = packet;
      position += data.length;
      if (data.length > 0) faults = 0;
      yield data;
      if (ending === SubpacketType.ZCRCQ || ending === SubpacketType.ZCRCW) line.write(hexHeader(Frame.ZACK, position));
      if (ending === SubpacketType.ZCRCE || ending === SubpacketType.ZCRCW) return true;
    }
    return false;
  }

  line.write(hexHeader(Frame.ZRPOS));
  while (faults < MAX_FAULTS) {
    const header = await reader.header();
    if (header && GIVING_UP.includes(header.frame)) throw new Cancelled();
    if (header?.count === position && header.frame === Frame.ZEOF) return;
    if (header?.count === position && header.frame === Frame.ZDATA && (yield* readFrame(header))) continue;
    faults++;
    // An early ZEOF set out before the sender was told to go back.
    if (header?.frame !== Frame.ZEOF) line.write(hexHeader(Frame.ZRPOS, position));
  }
  throw new Broken(`the bytes from ${position} did not arrive whole in ${MAX_FAULTS} tries`);
}

async function signOff(line: Line, reader: FrameReader): Promise<void> {
  line.write(hexHeader(Frame.ZFIN));
  // A sender that had an earlier answer still to read says goodbye again, which must not be taken for a command.
  for (let left = MAX_TRIES; left > 0 && (await line.peek(line.patience.quiet)) === ZPAD; left--) await reader.header();
  for (let left = 2; left > 0 && (await line.peek(line.patience.quiet)) === OVER_AND_OUT; left--) line.take();
}

/** Each file that the caller sends. One is acknowledged only when the next is asked for. */
export async function* receiveZmodem(line: Line): AsyncGenerator<Upload> {
  const reader = new FrameReader(line);
  await invite(line, READY);
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const header = await reader.header();
    if (header?.frame === Frame.ZFIN) return signOff(line, reader);
    if (header?.frame === Frame.ZCOMMAND) throw new Broken("commands are not taken by ZMODEM");
    if (header && GIVING_UP.includes(header.frame)) throw new Cancelled();
    const carries = header?.frame === Frame.ZFILE || header?.frame === Frame.ZSINIT;
    const packet = carries ? await reader.subpacket(header) : undefined;
    if (packet && header?.frame === Frame.ZFILE) {
      const [filename, facts = ""] = packet.data.toString().split("\0");
      yield { filename, size: parseInt(facts, 10) || undefined, bytes: receiveData(line, reader) };
      tries = 0;
    }
    if (carries && !packet) line.write(hexHeader(Frame.ZNAK));
    else line.write(header?.frame === Frame.ZSINIT ? hexHeader(Frame.ZACK) : READY);
  }
  throw new Broken(`no file was offered in ${MAX_TRIES} tries`);
}
