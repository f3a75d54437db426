import { EventEmitter } from "node:events";
import {
  type Job as Claimed,
  Logger,
  parseCronItems,
  run,
  type Runner,
  type RunnerOptions,
  runOnce,
  type WorkerEvents,
} from "graphile-worker";
import { asSystem, type Hub } from "../context";
import { DISK_FULL, isAway, sqlState } from "../database/faults";
import { holdName } from "../database/name-lock";
import type { Job } from "./job";
import { dropReplacedJobs, freeAbandonedJobs, freeForgottenJobs } from "./rescue";

const CONCURRENCY = 6;
const GATHER_MS = 400;
const RESCUE_MS = 5000;

function runnerOptions(hub: Hub, jobs: Job[]): RunnerOptions {
  const ctx = asSystem(hub);
  return {
    pgPool: hub.pool,
    noHandleSignals: true,
    logger: new Logger(() => (level, message) => hub.log[level === "error" ? "error" : "debug"](message)),
    taskList: Object.fromEntries(
      jobs.map((job) => [job.name, async (payload: unknown) => void (await job.run(ctx, payload as never))]),
    ),
  };
}

/**
 * graphile-worker does not wait for the write that ends a job, so a database that is away or full would end the
 * process. The job is freed later instead. Any other stray rejection is as fatal as it was. Returns how to stop.
 */
function outliveLostWrites(hub: Hub): () => void {
  function judge(err: unknown): void {
    if (isAway(err) || sqlState(err) === DISK_FULL) return hub.log.warn({ err }, "A job's end was not recorded");
    if (process.listenerCount("unhandledRejection") === 1) throw err;
  }
  process.on("unhandledRejection", judge);
  return () => process.off("unhandledRejection", judge);
}

/** A job added in each change's own transaction would make all commits queue on its key. Returns how to stop. */
function followChanges(hub: Hub, runner: Runner, jobs: Job[]): () => void {
  let timer: NodeJS.Timeout | undefined;
  function add(): void {
    timer = undefined;
    for (const { name, queue: queueName } of jobs.filter((job) => job.followsChanges)) {
      // They must not wait behind a flood of arrivals.
      runner
        .addJob(name, {}, { jobKey: name, queueName, maxAttempts: 1, priority: -1 })
        .catch((err: unknown) => hub.log.debug({ err }, "A job is left for its schedule"));
    }
  }
  const soon = (): void => void (timer ??= setTimeout(add, GATHER_MS));
  const unsubscribe = hub.live.subscribe(soon);
  soon();
  return () => {
    unsubscribe();
    clearTimeout(timer);
  };
}

export async function startWorker(hub: Hub, databaseUrl: string, jobs: Job[]): Promise<{ stop(): Promise<void> }> {
  await freeAbandonedJobs(hub);
  const events: WorkerEvents = new EventEmitter();
  let name = "";
  events.on("pool:create", ({ workerPool }) => (name = workerPool.id));
  const running = new Set<Claimed>();
  events.on("job:start", ({ job }) => running.add(job)).on("job:complete", ({ job }) => running.delete(job));
  const stopOutliving = outliveLostWrites(hub);
  const schedules = jobs.flatMap(({ name: task, schedule, queue: queueName }) =>
    schedule
      ? [{ task, match: schedule, options: { backfillPeriod: 0, maxAttempts: 1, jobKey: task, queueName } }]
      : [],
  );
  const runner = await run({
    ...runnerOptions(hub, jobs),
    concurrency: CONCURRENCY,
    parsedCronItems: parseCronItems(schedules),
    events,
  });
  const life = holdName(databaseUrl, name);
  await life.ready;
  const stopFollowing = followChanges(hub, runner, jobs);
  const rescue = setInterval(() => {
    Promise.all([
      freeAbandonedJobs(hub, name),
      freeForgottenJobs(hub, name, [...running]),
      dropReplacedJobs(hub),
    ]).catch((err: unknown) => hub.log.debug({ err }, "Could not look for abandoned jobs"));
  }, RESCUE_MS);

  return {
    async stop() {
      stopFollowing();
      clearInterval(rescue);
      await runner.stop();
      await life.close();
      stopOutliving();
    },
  };
}

/** Runs the jobs that are due, and those that they add, until none is left. */
export async function runDueJobs(hub: Hub, jobs: Job[]): Promise<void> {
  await runOnce(runnerOptions(hub, jobs));
}
