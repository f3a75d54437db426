import type { Download } from "@/lib/mail/files/download";
import { loadOutgoing, shapeEntries } from "@/lib/mail/delivery/shape-entries";
import type { Bytes } from "@/lib/mail/intake/send-file";
import type { DeliveryForm } from "@/lib/partners/delivery-form";
import type { Context } from "@/lib/platform/context";
import type { Transfer } from "@/lib/platform/generated/client";
import { Throttle } from "@/lib/platform/throttle";
import { Fault } from "../faults";
import type { LoadedLink } from "../load-link";
import { StepLog } from "../step-log";
import type { Line } from "../transports/line";
import type { Claim } from "./claim";

export interface Progress {
  name: string;
  size: number | null;
  moved: number;
}

/** Why an attempt was broken off, which is no fault of the partner's. */
export type Interruption = "cancelled" | "overtaken" | "stopping" | "disowned";

/** One attempt at one transfer, as its carrier sees it. */
export class Run {
  readonly log = new StepLog();
  readonly transfer: Transfer;
  readonly attemptId: number;
  /** Whatever a carrier waits for must end when this is aborted. */
  readonly signal: AbortSignal;
  progress: Progress;
  interruption?: Interruption;
  private readonly breaker = new AbortController();
  private readonly throttle: Throttle;
  private saved = "";

  constructor(
    readonly ctx: Context,
    readonly link: LoadedLink,
    claim: Claim,
    /** The connection that the last transfer left open, if this one can use it. */
    readonly line: Line,
  ) {
    ({ transfer: this.transfer, attemptId: this.attemptId } = claim);
    const { name, size, moved } = this.transfer;
    this.progress = { name, size: size === null ? null : Number(size), moved: Number(moved) };
    this.signal = this.breaker.signal;
    this.throttle = new Throttle(link.queue.kibPerSecond * 1024);
  }

  /** The entry in its mailbox's delivery form. Each call gives the bytes afresh. */
  async download(overrides?: Partial<DeliveryForm>): Promise<Download> {
    const outgoing = await loadOutgoing(this.ctx.db, { number: this.transfer.entryNumber! });
    const { download, misfit } = (await shapeEntries(this.ctx, outgoing, overrides))[0]!;
    if (!download) throw new Fault("lasting", misfit);
    return download;
  }

  /** Passes bytes at the queue's pace, and moves the progress bar. Set `progress` first. */
  async *meter(bytes: Bytes): AsyncGenerator<Uint8Array> {
    for await (const piece of this.throttle.pass(bytes, this.signal)) {
      this.signal.throwIfAborted();
      yield piece;
      this.progress.moved += piece.length;
    }
  }

  /** Remembers for the next attempt what is about to be done. It throws if that must not be done after all. */
  async checkpoint(checkpoint: object): Promise<void> {
    const { id, owner, entryNumber } = this.transfer;
    const wanted = entryNumber === null ? {} : { entry: { state: "waiting" as const } };
    const where = { id, owner, cancelledBy: null, ...wanted };
    const { count } = await this.ctx.db.transfer.updateMany({ where, data: { checkpoint, ...this.progress } });
    if (count === 0) {
      await this.beat();
      this.interrupt("overtaken");
    }
    this.signal.throwIfAborted();
  }

  interrupt(why: Interruption): void {
    this.interruption ??= why;
    this.breaker.abort();
  }

  /** Shows how far it has got, takes its share of the queue's bandwidth, and learns of a cancel. */
  async beat(): Promise<void> {
    const { db, live } = this.ctx;
    const { id, owner } = this.transfer;
    const [standing] = await db.$queryRaw<{ cancelled: boolean; share: number }[]>`
      SELECT cancelled_by IS NOT NULL AS cancelled, kib_per_second * 1024.0::float8 / (
        SELECT count(*) FROM transfer JOIN link other ON other.id = link_id
        WHERE owner IS NOT NULL AND other.queue_id = link.queue_id) AS share
      FROM transfer JOIN link ON link.id = link_id JOIN transfer_queue queue ON queue.id = queue_id
      WHERE transfer.id = ${id} AND owner = ${owner}`;
    if (!standing) return this.interrupt("disowned");
    if (standing.cancelled) this.interrupt("cancelled");
    this.throttle.bytesPerSecond = standing.share;

    const state = `${this.log.revision} ${this.progress.moved}`;
    if (state === this.saved) return;
    this.saved = state;
    await db.transfer.updateMany({ where: { id, owner }, data: this.progress });
    await db.transferAttempt.updateMany({ where: { id: this.attemptId, endedAt: null }, data: this.logged() });
    live.announce();
  }

  logged(): { steps: object[]; lines: object[] } {
    return { steps: this.log.steps, lines: this.log.lines };
  }
}
