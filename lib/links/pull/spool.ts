import type { Database } from "@/lib/platform/context";
import type { Transfer } from "@/lib/platform/generated/client";
import { Fault } from "../faults";

const PIECE = 1024 * 1024;

export const takenOver = (): Fault => new Fault("passing", "Another process took it over.");

/**
 * The file that a pull is fetching, kept in the database a piece at a time. Only the transfer's owner can change it:
 * a worker that was taken for dead would otherwise mix its file with the one that its successor is fetching.
 */
export class Spool {
  private tail: Uint8Array[] = [];
  /** Of all that it holds, and of the part that is in the database. */
  size = 0;
  private stored = 0;

  constructor(
    private readonly db: Database,
    private readonly transfer: Pick<Transfer, "id" | "owner">,
  ) {}

  /** Takes up what an earlier attempt left. */
  async recover(): Promise<void> {
    const last = await this.db.transferPiece.findFirst({
      where: { transferId: this.transfer.id },
      orderBy: { start: "desc" },
    });
    this.size = this.stored = last ? Number(last.start) + last.data.length : 0;
  }

  async clear(): Promise<void> {
    const { id, owner } = this.transfer;
    await this.db.$executeRaw`
      DELETE FROM transfer_piece
      WHERE transfer_id = (SELECT id FROM transfer WHERE id = ${id} AND owner = ${owner} FOR SHARE)`;
    [this.tail, this.size, this.stored] = [[], 0, 0];
  }

  async write(piece: Uint8Array): Promise<void> {
    this.tail.push(piece);
    this.size += piece.length;
    if (this.size - this.stored >= PIECE) await this.save();
  }

  async save(): Promise<void> {
    if (this.size === this.stored) return;
    const { id, owner } = this.transfer;
    const saved = await this.db.$executeRaw`
      INSERT INTO transfer_piece (transfer_id, start, data)
      SELECT id, ${this.stored}, ${Buffer.concat(this.tail)} FROM transfer WHERE id = ${id} AND owner = ${owner} FOR SHARE`;
    if (saved === 0) throw takenOver();
    [this.tail, this.stored] = [[], this.size];
  }

  async *read(from = 0, end = this.size): AsyncGenerator<Uint8Array> {
    let at = from;
    while (at < Math.min(end, this.stored)) {
      const where = { transferId: this.transfer.id, start: { lte: at } };
      const { start, data } = await this.db.transferPiece.findFirstOrThrow({ where, orderBy: { start: "desc" } });
      const piece = data.subarray(at - Number(start), end - Number(start));
      if (piece.length === 0) throw new Error(`Transfer ${this.transfer.id} has lost the piece at byte ${at}`);
      yield piece;
      at += piece.length;
    }
    if (at < end) yield Buffer.concat(this.tail).subarray(at - this.stored, end - this.stored);
  }
}
