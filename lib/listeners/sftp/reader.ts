import type { Reading } from "../views/view";

/** Reads that come out of order are served from this much of what has been read. Others start the stream again. */
const WINDOW = 4 * 1024 * 1024;
const MAX_RANGES = 1000;

/** Serves SFTP's reads from a download, and knows whether they took the whole of it. */
export class Reader {
  private pieces: Uint8Array[] = [];
  private start = 0;
  private end = 0;
  private stream?: AsyncIterator<Uint8Array>;
  /** What has been given, in order, and with no two that touch. */
  private given: [start: number, end: number][] = [];

  constructor(
    private readonly reading: Reading,
    private readonly size: number,
  ) {}

  /** Empty at the end of the file. */
  async read(offset: number, length: number): Promise<Buffer> {
    const until = Math.min(offset + length, this.size);
    if (offset >= until) return Buffer.alloc(0);
    if (!this.stream || offset < this.start || offset > this.end + WINDOW) {
      await this.stream?.return?.();
      this.stream = this.reading.from(offset)[Symbol.asyncIterator]();
      [this.pieces, this.start, this.end] = [[], offset, offset];
    }
    while (this.end < until) {
      const { done, value } = await this.stream.next();
      if (done) throw new Error(`A download of ${this.size} bytes ended after ${this.end}`);
      this.pieces.push(value);
      this.end += value.length;
    }
    while (this.start + this.pieces[0]!.length <= offset - WINDOW) this.start += this.pieces.shift()!.length;
    this.noteGiven(offset, until);
    return this.slice(offset, until);
  }

  /** Closing a file acknowledges it, if all of it was read: a look at its first or last bytes leaves it waiting. */
  async close(): Promise<void> {
    await this.stream?.return?.();
    const [first] = this.given;
    const reachedEnd = this.given.length === 1 && first![1] === this.size;
    if (reachedEnd && (first![0] === 0 || (await this.reading.wasBegunBefore()))) await this.reading.acknowledge();
  }

  async abandon(): Promise<void> {
    await this.stream?.return?.();
    await this.reading.abandon();
  }

  private slice(from: number, until: number): Buffer {
    const parts: Uint8Array[] = [];
    for (let at = this.pieces.length - 1, end = this.end; end > from; at--) {
      const piece = this.pieces[at]!;
      const start = end - piece.length;
      if (start < until) parts.unshift(piece.subarray(Math.max(0, from - start), until - start));
      end = start;
    }
    return Buffer.concat(parts);
  }

  private noteGiven(from: number, until: number): void {
    const [before, after] = [this.given.filter(([, end]) => end < from), this.given.filter(([start]) => start > until)];
    const touching = this.given.slice(before.length, this.given.length - after.length).flat();
    this.given = [...before, [Math.min(from, ...touching), Math.max(until, ...touching)], ...after];
    this.given.length = Math.min(this.given.length, MAX_RANGES);
  }
}
