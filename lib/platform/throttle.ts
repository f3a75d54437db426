import { setTimeout as sleep } from "node:timers/promises";

/** Pieces are cut to this share of a second's allowance, so that a slow line moves evenly. */
const SLICES_A_SECOND = 10;

/** A bandwidth cap, shared by all the streams that pass through it. 0 is no cap. */
export class Throttle {
  private freeAt = 0;

  constructor(public bytesPerSecond: number) {}

  /** Books the bytes, and returns how many milliseconds their sender must wait. Idle time earns no credit. */
  book(bytes: number, now: number): number {
    if (this.bytesPerSecond === 0) return 0;
    const start = Math.max(this.freeAt, now);
    this.freeAt = start + (bytes * 1000) / this.bytesPerSecond;
    return start - now;
  }

  async take(bytes: number, signal?: AbortSignal): Promise<void> {
    const wait = this.book(bytes, performance.now());
    if (wait >= 1) await sleep(wait, undefined, { signal });
  }

  async *pass(
    bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    signal?: AbortSignal,
  ): AsyncGenerator<Uint8Array> {
    for await (const piece of bytes) {
      const step = Math.ceil(this.bytesPerSecond / SLICES_A_SECOND) || piece.length;
      for (let at = 0; at < piece.length; at += step) {
        const slice = piece.subarray(at, at + step);
        await this.take(slice.length, signal);
        yield slice;
      }
    }
  }
}
