const [LF, CR] = [0x0a, 0x0d];

/** Finds the first line that is longer than a limit, as bytes stream past. */
export class LineGauge {
  /** Counted from 1. */
  tooLong?: number;
  private line = 1;
  private length = 0;
  private previous = 0;

  constructor(readonly limit: number) {}

  push(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length && this.tooLong === undefined; at++) {
      const byte = bytes[at]!;
      if (byte === CR || byte === LF) {
        if (byte === CR || this.previous !== CR) this.line++;
        this.length = 0;
      } else if (++this.length > this.limit) {
        this.tooLong = this.line;
      }
      this.previous = byte;
    }
  }
}
