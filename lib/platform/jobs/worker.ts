import { EventEmitter } from "node:events";
import {
  Logger,
  parseCronItems,
  run,
  type Runner,
  type RunnerOptions,
  runOnce,
  type WorkerEvents,
} from "graphile-worker";
import { asSystem, type Hub } from "../context";
import { KeptConnection } from "../database/kept-connection";
import type { Job } from "./job";

const CONCURRENCY = 6;
const GATHER_MS = 400;
const RESCUE_MS = 20_000;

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
 * graphile-worker leaves a killed worker's jobs locked for four hours. Here each worker holds an advisory lock on its
 * own name while it lives, so jobs locked under a name that nobody holds are freed at once.
 */
export async function freeAbandonedJobs(hub: Hub, ownName = ""): Promise<void> {
  await hub.db.$executeRaw`
    SELECT graphile_worker.force_unlock_workers(array_agg(name))
    FROM (SELECT DISTINCT locked_by AS name FROM graphile_worker.jobs WHERE locked_by <> ${ownName}) AS workers
    WHERE pg_try_advisory_xact_lock(hashtextextended(name, 0))`;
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
  const life = new KeptConnection(databaseUrl, {
    onConnect: async (client) => void (await client.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [name])),
  });
  await life.ready;
  const stopFollowing = followChanges(hub, runner, jobs);
  const rescue = setInterval(() => {
    freeAbandonedJobs(hub, name).catch((err: unknown) => hub.log.debug({ err }, "Could not look for abandoned jobs"));
  }, RESCUE_MS);

  return {
    async stop() {
      stopFollowing();
      clearInterval(rescue);
      await runner.stop();
      await life.close();
    },
  };
}

/** Runs the jobs that are due, and those that they add, until none is left. */
export async function runDueJobs(hub: Hub, jobs: Job[]): Promise<void> {
  await runOnce(runnerOptions(hub, jobs));
}
