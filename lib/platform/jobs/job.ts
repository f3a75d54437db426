import type { Context, Work } from "../context";
import { prepared } from "../database/prepared";

/** Work for the job worker. It may run twice, so running twice must be safe. */
export interface Job<Payload = never> {
  name: string;
  /** A five-field crontab pattern, in UTC. However many workers there are, one runs it. */
  schedule?: string;
  /** It also runs when a worker starts, and within a moment of any change. It must not announce one itself. */
  followsChanges?: boolean;
  /** The queue of the runs that its schedule and changes bring. */
  queue?: string;
  run(ctx: Context, payload: Payload): Promise<unknown>;
}

export interface JobOptions {
  /** Replaces a waiting job that has the same key. */
  key?: string;
  /** Jobs of one queue run one at a time, in order. */
  queue?: string;
}

/** The job commits or rolls back with the transaction. Its flag outlasts its key, for `dropReplacedJobs`. */
export async function enqueue(work: Work, name: string, payload: object, options: JobOptions = {}): Promise<void> {
  await prepared(work.db)`
    SELECT FROM graphile_worker.add_job(${name}, ${JSON.stringify(payload)}::json,
      job_key => ${options.key ?? null}, queue_name => ${options.queue ?? null},
      flags => CASE WHEN ${options.key !== undefined} THEN ARRAY['keyed'] END)`;
}

/** One item's fault does not keep the others from their turn. The first is then thrown, so that the job fails. */
export async function tryEach<Item>(items: Item[], work: (item: Item) => Promise<unknown>): Promise<void> {
  const faults: unknown[] = [];
  for (const item of items) await work(item).catch((fault: unknown) => faults.push(fault));
  if (faults.length > 0) throw faults[0];
}
