import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { asSystem, type Context, type Hub } from "@/lib/platform/context";
import { holdName, lockName } from "@/lib/platform/database/name-lock";
import { queueScheduledPulls } from "../pull/request-pull";
import { Line } from "../transports/line";
import { attemptTransfer } from "./attempt";
import { type Claim, claimTransfer } from "./claim";
import { cancelOvertaken, failOverdue, freeOrphans } from "./tidy";

/** How many transfers one process runs at once. They are not jobs, so a long one keeps no job waiting. */
const LANES = 8;
const ROUND_MS = 1000;
const STOP_GRACE_MS = 5000;

class Dispatcher {
  readonly owner = `transfers-${randomUUID()}`;
  private readonly ctx: Context;
  private readonly lanes = new Set<Promise<void>>();
  private readonly running = new Set<number>();
  private readonly breaker = new AbortController();
  private turn: Promise<unknown> = Promise.resolve();
  private readonly asked = new Set<string>();
  private closed = false;

  constructor(
    hub: Hub,
    private readonly onError: (error: unknown) => void,
  ) {
    this.ctx = asSystem(hub);
    setMaxListeners(LANES, this.breaker.signal);
  }

  /** All that time brings about. */
  round(): Promise<void> {
    return this.once("round", async () => {
      await freeOrphans(this.ctx, this.owner, [...this.running]);
      await cancelOvertaken(this.ctx, ["failed"]);
      await failOverdue(this.ctx);
      await queueScheduledPulls(this.ctx);
      await this.fill();
    });
  }

  wake(): Promise<void> {
    return this.once("wake", () => this.fill());
  }

  async idle(): Promise<void> {
    do await Promise.all([this.turn, ...this.lanes]);
    while (this.lanes.size > 0);
  }

  /** What is on its way gets a moment to arrive, and is then left for the next start to resume. */
  async stop(): Promise<void> {
    this.closed = true;
    const limit = setTimeout(() => this.breaker.abort(), STOP_GRACE_MS);
    await this.idle();
    clearTimeout(limit);
  }

  /** Claims and rounds take turns, so that a transfer just claimed is never taken for an orphan. */
  private inTurn<T>(work: () => Promise<T>): Promise<T | undefined> {
    const result = this.turn.then(work).catch((error: unknown) => void this.onError(error));
    this.turn = result;
    return result;
  }

  private async once(name: string, work: () => Promise<void>): Promise<void> {
    if (this.closed || this.asked.has(name)) return;
    this.asked.add(name);
    await this.inTurn(() => {
      this.asked.delete(name);
      return work();
    });
  }

  private async claim(): Promise<Claim | undefined> {
    const claim = this.closed ? undefined : await claimTransfer(this.ctx, this.owner, [...this.running]);
    if (claim) this.running.add(claim.transfer.id);
    return claim;
  }

  private async fill(): Promise<void> {
    while (this.lanes.size < LANES) {
      const claim = await this.claim();
      if (!claim) return;
      const lane: Promise<void> = this.runLane(claim).then(() => void this.lanes.delete(lane));
      this.lanes.add(lane);
    }
  }

  /** A lane goes on while there is work, so a mailbox full of files is pushed over one connection. */
  private async runLane(first: Claim): Promise<void> {
    const line = new Line();
    for (let claim: Claim | undefined = first; claim;) {
      const { id } = claim.transfer;
      await attemptTransfer(this.ctx, claim, line, this.breaker.signal).catch(this.onError);
      this.running.delete(id);
      claim = await this.inTurn(() => this.claim());
    }
    line.close();
  }
}

/** Runs transfers until it is stopped. Any change in any process wakes it, so a push starts as its entry arrives. */
export async function startTransfers(hub: Hub, databaseUrl: string): Promise<{ stop(): Promise<void> }> {
  const dispatcher = new Dispatcher(hub, (err) => hub.log.warn({ err }, "Transfers could not be run just now"));
  const life = holdName(databaseUrl, dispatcher.owner);
  await life.ready;
  await dispatcher.round();
  const timer = setInterval(() => void dispatcher.round(), ROUND_MS);
  const unsubscribe = hub.live.subscribe(() => void dispatcher.wake());
  return {
    async stop() {
      clearInterval(timer);
      unsubscribe();
      await dispatcher.stop();
      await life.close();
    },
  };
}

/** Runs the transfers that are due, and those that they free, until none is left. */
export async function runDueTransfers(hub: Hub): Promise<void> {
  const errors: unknown[] = [];
  const dispatcher = new Dispatcher(hub, (error) => errors.push(error));
  const client = await hub.pool.connect();
  try {
    await lockName(client, dispatcher.owner);
    await dispatcher.round();
    await dispatcher.idle();
  } finally {
    client.release(true);
  }
  if (errors.length > 0) throw errors[0];
}
