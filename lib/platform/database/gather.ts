import type { Hub } from "../context";
import { isAway } from "./faults";

/** A batch that takes longer than this may be waiting for a lock, so the next one does not wait for it. */
const PATIENCE_MS = 200;
const MOST_RUNNING = 4;

interface Waiting<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/**
 * Does work for many callers in one go. Callers who find it idle are served at once; those who come meanwhile make
 * up the next batch. So it costs a lone caller nothing, and no caller gets an answer that was read before it asked.
 */
export class Gatherer<Item, Result> {
  private readonly waiting: Waiting<Item, Result>[] = [];
  private running = 0;
  private holdingUp = 0;

  /** `work` returns a result for each item, or fails as a whole. Its items are then tried one by one. */
  constructor(
    private readonly work: (items: Item[]) => Promise<Result[]>,
    private readonly most = 64,
  ) {}

  add(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      // Those who come in one turn of the event loop go together.
      if (this.waiting.push({ item, resolve, reject }) === 1) setImmediate(() => this.next());
    });
  }

  private next(): void {
    if (this.waiting.length === 0 || this.holdingUp > 0 || this.running >= MOST_RUNNING) return;
    this.running++;
    this.holdingUp++;
    let released = false;
    const release = (): void => {
      if (!released) this.holdingUp--;
      released = true;
      this.next();
    };
    const patience = setTimeout(release, PATIENCE_MS);
    void this.serve(this.waiting.splice(0, this.most)).then(() => {
      clearTimeout(patience);
      this.running--;
      release();
    });
  }

  private async serve(batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await this.work(batch.map(({ item }) => item));
      batch.forEach(({ resolve }, at) => resolve(results[at]!));
    } catch (error) {
      // A batch whose connection was lost may have been committed, and would then be done twice.
      if (batch.length === 1 || isAway(error)) return batch.forEach(({ reject }) => reject(error));
      await Promise.all(batch.map((one) => this.serve([one])));
    }
  }
}

/** Makes a function whose concurrent calls on one hub are gathered. The demo's clock makes another hub of it. */
export function gathered<Item, Result>(
  work: (hub: Hub, items: Item[]) => Promise<Result[]>,
): (hub: Hub, item: Item) => Promise<Result> {
  const byDatabase = new WeakMap<object, WeakMap<object, Gatherer<Item, Result>>>();
  return (hub, item) => {
    if (!byDatabase.has(hub.db)) byDatabase.set(hub.db, new WeakMap());
    const byClock = byDatabase.get(hub.db)!;
    if (!byClock.has(hub.clock)) byClock.set(hub.clock, new Gatherer((items) => work(hub, items)));
    return byClock.get(hub.clock)!.add(item);
  };
}
