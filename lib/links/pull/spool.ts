import type { Database } from "@/lib/platform/context";

const PIECE = 1024 * 1024;

/** The file that a pull is fetching. Most fit in memory; a longer one goes to the database a piece at a time. */
export class Spool {
  private tail: Uint8Array[] = [];
  /** Of all that it holds, and of the part that is in the database. */
  size = 0;
  private stored = 0;

  constructor(
    private readonly db: Database,
    private readonly transferId: number,
  ) {}

  /** Takes up what an earlier attempt left. */
  async recover(): Promise<void> {
    const last = await this.db.transferPiece.findFirst({
      where: { transferId: this.transferId },
      orderBy: { start: "desc" },
    });
    this.size = this.stored = last ? Number(last.start) + last.data.length : 0;
  }

  async clear(): Promise<void> {
    await this.db.transferPiece.deleteMany({ where: { transferId: this.transferId } });
    [this.tail, this.size, this.stored] = [[], 0, 0];
  }

  async write(piece: Uint8Array): Promise<void> {
    this.tail.push(piece);
    this.size += piece.length;
    if (this.size - this.stored >= PIECE) await this.save();
  }

  async save(): Promise<void> {
    if (this.size === this.stored) return;
    await this.db.transferPiece.create({
      data: { transferId: this.transferId, start: this.stored, data: Buffer.concat(this.tail) },
    });
    [this.tail, this.stored] = [[], this.size];
  }

  async *read(from = 0, end = this.size): AsyncGenerator<Uint8Array> {
    let at = from;
    while (at < Math.min(end, this.stored)) {
      const where = { transferId: this.transferId, start: { lte: at } };
      const { start, data } = await this.db.transferPiece.findFirstOrThrow({ where, orderBy: { start: "desc" } });
      const piece = data.subarray(at - Number(start), end - Number(start));
      if (piece.length === 0) throw new Error(`Transfer ${this.transferId} has lost the piece at byte ${at}`);
      yield piece;
      at += piece.length;
    }
    if (at < end) yield Buffer.concat(this.tail).subarray(at - this.stored, end - this.stored);
  }
}
