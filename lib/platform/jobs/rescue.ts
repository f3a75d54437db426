import type { Job as Claimed } from "graphile-worker";
import type { Hub } from "../context";

/**
 * graphile-worker leaves a killed worker's jobs locked for four hours. Here each worker holds an advisory lock on its
 * own name while it lives, so jobs and queues locked under a name that nobody holds are freed at once.
 */
export async function freeAbandonedJobs(hub: Hub, ownName = ""): Promise<void> {
  await hub.db.$executeRaw`
    SELECT graphile_worker.force_unlock_workers(array_agg(name))
    FROM (SELECT locked_by AS name FROM graphile_worker._private_jobs WHERE locked_by <> ${ownName}
      UNION SELECT locked_by FROM graphile_worker._private_job_queues WHERE locked_by <> ${ownName} OFFSET 0) AS workers
    WHERE pg_try_advisory_xact_lock(hashtextextended(name, 0))`;
}

/**
 * Frees what a living worker has locked and is not running: a job whose claim was committed as the connection broke,
 * or a queue whose job another worker finished. A lock of the last few seconds may be of a job about to start.
 */
export async function freeForgottenJobs(hub: Hub, ownName: string, running: Claimed[]): Promise<void> {
  const forgotten = "locked_by = $1 AND locked_at < now() - interval '3 seconds'";
  await hub.pool.query(
    `WITH jobs AS (
       UPDATE graphile_worker._private_jobs SET locked_by = NULL, locked_at = NULL WHERE ${forgotten} AND id <> ALL($2))
     UPDATE graphile_worker._private_job_queues SET locked_by = NULL, locked_at = NULL WHERE ${forgotten} AND id <> ALL($3)`,
    [ownName, running.map(({ id }) => id), running.flatMap((job) => job.job_queue_id ?? [])],
  );
}

/**
 * A job that was broken off or failed, and whose key a later one has taken, is never tried again. It would count as
 * late or failing for ever. One that has really run out of tries is kept, for a person to see.
 */
export async function dropReplacedJobs(hub: Hub): Promise<void> {
  await hub.db.$executeRaw`
    DELETE FROM graphile_worker._private_jobs
    WHERE key IS NULL AND locked_at IS NULL AND attempts >= max_attempts
      AND (max_attempts = 1 OR last_error IS NULL OR flags ? 'keyed')`;
}
