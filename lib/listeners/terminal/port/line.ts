import type { Duplex } from "node:stream";
import { HangUp } from "../../guard/refusals";
import { Telnet } from "./telnet";

/** In milliseconds. */
export const PATIENCE = {
  /** Between invitations to start a transfer. */
  invite: 2000,
  /** For the caller to start one, perhaps by hand. */
  start: 120_000,
  /** For an answer or the next byte, once it is under way. */
  reply: 10_000,
  /** The silence that shows that the caller has stopped sending. */
  quiet: 700,
  /** For the caller's terminal and its transfer program to pass the line to each other. */
  handover: 200,
};

export type Patience = typeof PATIENCE;

/** The caller's bytes, read only as they are asked for. Reading throws a `HangUp` once the line has gone. */
export class Line {
  readonly telnet = new Telnet();
  private buffer: Buffer = Buffer.alloc(0);
  private at = 0;
  private wake?: () => void;

  constructor(
    private readonly socket: Duplex,
    private readonly signal: AbortSignal,
    readonly patience: Patience,
  ) {
    const wake = (): void => this.wake?.();
    for (const event of ["readable", "end", "close", "drain"]) socket.on(event, wake);
    signal.addEventListener("abort", wake);
  }

  /** The next byte, if it is here already. Busy loops try this first, as a promise for each byte is slow. */
  take(): number | undefined {
    return this.at < this.buffer.length ? this.buffer[this.at++] : undefined;
  }

  /** Takes the next byte if it is here, and is this one. */
  skip(byte: number): boolean {
    return this.buffer[this.at] === byte && this.take() === byte;
  }

  /** Nothing, if none comes in that time. */
  async peek(within?: number): Promise<number | undefined> {
    if (this.at === this.buffer.length) await this.fill(within);
    return this.buffer[this.at];
  }

  async byte(within?: number): Promise<number | undefined> {
    await this.peek(within);
    return this.take();
  }

  async bytes(count: number): Promise<Buffer | undefined> {
    const found = Buffer.alloc(count);
    for (let size = 0; size < count;) {
      if ((await this.peek(this.patience.reply)) === undefined) return undefined;
      const copied = this.buffer.copy(found, size, this.at, Math.min(this.buffer.length, this.at + count - size));
      this.at += copied;
      size += copied;
    }
    return found;
  }

  unread(bytes: Uint8Array): void {
    this.buffer = Buffer.concat([bytes, this.buffer.subarray(this.at)]);
    this.at = 0;
  }

  /** Drops what comes until the caller falls silent. */
  async purge(): Promise<void> {
    do this.at = this.buffer.length;
    while ((await this.peek(this.patience.quiet)) !== undefined);
  }

  /** Waits a moment, unless the caller speaks first. If the line has gone, the next read says so. */
  async handOver(): Promise<void> {
    await this.peek(this.patience.handover).catch(() => undefined);
  }

  /** It never waits. A caller that does not read is held back where its next bytes would be read. */
  write(bytes: Uint8Array | number[] | string): void {
    if (this.socket.writable) this.socket.write(this.telnet.encode(Buffer.from(bytes as string)));
  }

  /** Waits until the caller has taken most of what was written. */
  async flush(): Promise<void> {
    const replies = this.telnet.takeReplies();
    if (replies.length > 0 && this.socket.writable) this.socket.write(replies);
    for (this.checkOpen(); this.socket.writableNeedDrain; this.checkOpen()) await this.change();
  }

  private async fill(within?: number): Promise<void> {
    const until = within === undefined ? Infinity : performance.now() + within;
    for (;;) {
      await this.flush();
      const chunk = this.socket.read() as Buffer | null;
      if (chunk) [this.buffer, this.at] = [this.telnet.decode(chunk), 0];
      if (this.at < this.buffer.length) return this.flush();
      if (this.socket.readableEnded) throw new HangUp("closed");
      if (performance.now() >= until) return;
      if (!chunk) await this.change(until - performance.now());
    }
  }

  private checkOpen(): void {
    this.signal.throwIfAborted();
    if (this.socket.destroyed) throw new HangUp("closed");
  }

  private change(within = Infinity): Promise<void> {
    return new Promise((resolve) => {
      const timer = within === Infinity ? undefined : setTimeout(resolve, within);
      this.wake = () => resolve(void clearTimeout(timer));
    });
  }
}
