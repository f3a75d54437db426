import { Frame, type Header, SubpacketType, Zrinit } from "zmodem2";
import type { Bytes } from "@/lib/mail/intake/send-file";
import type { Line } from "../port/line";
import { Broken, Cancelled, inBlocks, MAX_TRIES } from "./transfer";
import { binaryHeader, FrameReader, hexHeader, invite, type Style, subpacket } from "./zmodem-frames";

/** The guide has its users set their buffers to this. */
const SUBPACKET = 1024;
/** Sent at a stretch, and kept until it is acknowledged. */
const WINDOW = 64 * 1024;
/** ZCBIN in the ZFILE header's first flag, which is its last byte: the receiver is to change no line end. */
const AS_BINARY = 1 << 24;
/** A receiver repeats itself while it waits. More often than this, and it has missed the question. */
const MOST_PASSED = 4;
const GIVING_UP = [Frame.ZABORT, Frame.ZFERR, Frame.ZCAN];

export interface OutgoingFile {
  filename: string;
  size?: number;
  modified: Date;
  bytes: Bytes;
}

/** A receiver skips a file that it has already, or resumes one that it takes to be a part of it. */
export type Fate = "whole" | "skipped" | "resumed";

export class ZmodemSender {
  private readonly reader: FrameReader;
  private style: Style = { crc32: false, escapeControls: false };
  private window = WINDOW;

  constructor(private readonly line: Line) {
    this.reader = new FrameReader(line);
  }

  /** The first header starts the download by itself in most terminal programs. */
  async start(): Promise<void> {
    const { line } = this;
    const invitation = hexHeader(Frame.ZRQINIT);
    line.write("rz\r");
    await invite(line, invitation);
    const { flags } = (await this.answer([Frame.ZRINIT])) ?? (await this.ask(invitation, [Frame.ZRINIT]));
    this.style = { crc32: !!(flags[3]! & Zrinit.CANFC32), escapeControls: !!(flags[3]! & Zrinit.ESCCTL) };
    this.window = flags[0]! + flags[1]! * 256 || (flags[3]! & Zrinit.CANOVIO ? WINDOW : SUBPACKET);
  }

  async send({ filename, size, modified, bytes }: OutgoingFile): Promise<Fate> {
    const facts = size === undefined ? "" : `${size} ${Math.floor(modified.getTime() / 1000).toString(8)} 0`;
    const details = { data: Buffer.from(`${filename}\0${facts}\0`), ending: SubpacketType.ZCRCW };
    const offer = Buffer.concat([binaryHeader(Frame.ZFILE, AS_BINARY, this.style), subpacket(details, this.style)]);
    const { frame, count: from } = await this.ask(offer, [Frame.ZRPOS, Frame.ZSKIP]);
    if (frame === Frame.ZSKIP) return "skipped";

    let end = 0;
    for await (const stretch of inBlocks(bytes, this.window)) {
      end += stretch.length;
      if (from < end && !(await this.sendStretch(stretch, end, from))) return "skipped";
    }
    if (from > end) throw new Broken("your software asked to resume past the end of the file");
    const closing = await this.ask(binaryHeader(Frame.ZEOF, end, this.style), [Frame.ZRINIT, Frame.ZSKIP]);
    return closing.frame === Frame.ZSKIP ? "skipped" : from > 0 ? "resumed" : "whole";
  }

  /** Every file has been acknowledged by now, so a receiver that leaves without a word changes nothing. */
  async finish(): Promise<void> {
    const answered = await this.ask(hexHeader(Frame.ZFIN), [Frame.ZFIN], 2).catch(() => undefined);
    if (answered) this.line.write("OO");
  }

  /** False if the receiver skips the rest of the file. */
  private async sendStretch(stretch: Buffer, end: number, from: number): Promise<boolean> {
    const start = end - stretch.length;
    for (let position = Math.max(start, from), tries = 0; tries < MAX_TRIES; tries++) {
      const frame = [binaryHeader(Frame.ZDATA, position, this.style)];
      for (let at = position - start; at < stretch.length; at += SUBPACKET) {
        const ending = at + SUBPACKET < stretch.length ? SubpacketType.ZCRCG : SubpacketType.ZCRCW;
        frame.push(subpacket({ data: stretch.subarray(at, at + SUBPACKET), ending }, this.style));
      }
      this.line.write(Buffer.concat(frame));
      const answer = await this.answer([Frame.ZACK, Frame.ZRPOS, Frame.ZSKIP]);
      if (answer?.frame === Frame.ZSKIP) return false;
      if (answer?.count === end) return true;
      if (answer?.frame !== Frame.ZRPOS || answer.count < start || answer.count > end) continue;
      if (answer.count > position) tries = 0;
      position = answer.count;
    }
    throw new Broken(`the bytes from ${start} were not accepted in ${MAX_TRIES} tries`);
  }

  private async ask(question: Uint8Array, wanted: Frame[], most = MAX_TRIES): Promise<Header> {
    for (let tries = 0; tries < most; tries++) {
      this.line.write(question);
      const answer = await this.answer(wanted);
      if (answer) return answer;
    }
    throw new Broken(`your software did not answer in ${most} tries`);
  }

  /** Nothing, if the question must be put again. */
  private async answer(wanted: Frame[]): Promise<Header | undefined> {
    for (let passed = 0; passed < MOST_PASSED; passed++) {
      const header = await this.reader.header();
      if (!header || header.frame === Frame.ZNAK) return undefined;
      if (wanted.includes(header.frame)) return header;
      if (GIVING_UP.includes(header.frame)) throw new Cancelled();
    }
    return undefined;
  }
}
