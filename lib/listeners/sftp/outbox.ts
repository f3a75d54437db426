import type { Writable } from "node:stream";

const FULL = 32 * 1024;

/**
 * Sends together the replies of one turn of the event loop. ssh2 sets up a cipher and makes three writes for each
 * packet, and an upload needs a reply for every 32 KiB.
 */
export class Outbox {
  private replies: Buffer[] = [];
  private size = 0;
  private turn?: NodeJS.Immediate;

  constructor(
    private readonly channel: Writable,
    private readonly socket: Writable,
  ) {}

  add(reply: Buffer): void {
    this.replies.push(reply);
    if ((this.size += reply.length) >= FULL) this.flush();
    else this.turn ??= setImmediate(() => this.flush());
  }

  flush(): void {
    const { replies } = this;
    clearImmediate(this.turn);
    [this.replies, this.size, this.turn] = [[], 0, undefined];
    if (replies.length === 0 || !this.channel.writable || this.socket.destroyed) return;
    this.socket.cork();
    this.channel.write(replies.length === 1 ? replies[0] : Buffer.concat(replies));
    this.socket.uncork();
  }
}
