import { Refusal } from "@/lib/platform/errors";
import { formatCount, formatSize } from "@/lib/platform/words";
import type { Upload } from "../views/view";

/** Clients keep a few MiB in flight, so more than this ahead of a gap is no reordering. */
const MAX_AHEAD = 32 * 1024 * 1024;
const MAX_PIECES_AHEAD = 4096;

/** Puts SFTP's writes in order, and hands them to an upload no faster than it takes them. */
export class Writer {
  /** How far the file goes without a gap. */
  size: number;
  private readonly ahead = new Map<number, Buffer>();
  private aheadBytes = 0;
  private give?: (piece: Buffer | Error | undefined) => void;
  private wanted = (): void => undefined;
  private outcome?: { error?: unknown };
  private done!: Promise<void>;

  private constructor(
    offset: number,
    /** Each write goes at the end, whatever its offset. */
    private readonly appends: boolean,
  ) {
    this.size = offset;
  }

  /** Settles once the upload has been accepted, and wants its first byte. */
  static async open(
    { offset, appends }: { offset: number; appends: boolean },
    upload: (bytes: Upload["bytes"]) => Promise<unknown>,
  ): Promise<Writer> {
    const writer = new Writer(offset, appends);
    const settle = (outcome: { error?: unknown }): void => {
      writer.outcome = outcome;
      writer.wanted();
    };
    writer.done = upload(writer.bytes()).then(
      () => settle({}),
      (error: unknown) => settle({ error }),
    );
    await writer.untilWanted();
    return writer;
  }

  async write(given: number, piece: Buffer): Promise<void> {
    const offset = this.appends ? this.size : given;
    await this.untilWanted();
    if (piece.length === 0) return;
    if (offset < this.size || this.ahead.has(offset)) {
      return this.fail(`Byte ${formatCount(offset)} was written twice, and a file can be written only once.`);
    }
    this.ahead.set(offset, offset === this.size ? piece : Buffer.from(piece));
    this.aheadBytes += piece.length;
    for (let next; (next = this.ahead.get(this.size));) {
      this.ahead.delete(this.size);
      this.aheadBytes -= next.length;
      this.size += next.length;
      await this.hand(next);
    }
    if (this.aheadBytes > MAX_AHEAD || this.ahead.size > MAX_PIECES_AHEAD) {
      await this.fail(`Writes ran more than ${formatSize(MAX_AHEAD)} ahead of a gap. Send the file in order.`);
    }
  }

  /** Settles once the file is committed. */
  async close(): Promise<void> {
    if (this.ahead.size > 0)
      await this.fail(`Nothing was written at byte ${formatCount(this.size)}, so nothing was kept.`);
    await this.hand(undefined);
    await this.done;
    if (this.outcome?.error) throw this.outcome.error;
  }

  async abandon(): Promise<void> {
    await this.hand(new Error("The upload was not closed")).catch(() => undefined);
    await this.done;
  }

  async fail(message: string): Promise<never> {
    await this.abandon();
    this.outcome = { error: new Refusal("invalid", message) };
    throw this.outcome.error;
  }

  private async untilWanted(): Promise<void> {
    if (!this.give && !this.outcome) await new Promise<void>((resolve) => (this.wanted = resolve));
    if (this.outcome) throw this.outcome.error;
  }

  private async hand(piece: Buffer | Error | undefined): Promise<void> {
    await this.untilWanted();
    const give = this.give!;
    this.give = undefined;
    give(piece);
  }

  private async *bytes(): AsyncGenerator<Uint8Array> {
    for (;;) {
      const piece = await new Promise<Buffer | Error | undefined>((resolve) => {
        this.give = resolve;
        this.wanted();
      });
      if (piece === undefined) return;
      if (piece instanceof Error) throw piece;
      yield piece;
    }
  }
}
