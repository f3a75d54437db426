import type { Cluster } from "./cluster";

/** Each query selects one column, with a row for each thing that is amiss. */
type Checks = Record<string, string>;

/** What must clear by itself once the faults have stopped. */
export const UNFINISHED: Checks = {
  "Entries still wait": "SELECT destination || ' ' || number FROM entry WHERE state IN ('waiting', 'on_hold')",
  "Transfers have not ended":
    "SELECT concat_ws(' ', direction, id, state, note) FROM transfer WHERE state <> 'done' OR owner IS NOT NULL",
  "Jobs are stuck": `SELECT concat_ws(' ', task_identifier, locked_by, last_error) FROM graphile_worker.jobs
    WHERE run_at <= now() OR attempts > 0`,
  "Job queues are locked": "SELECT queue_name FROM graphile_worker._private_job_queues WHERE locked_at IS NOT NULL",
};

/** Every order is a valid setup on a free line, so it has only one lawful end. */
export const ordersShortOf = (...stages: string[]): Checks => ({
  [`CPS orders are not ${stages.join(" or ")}`]: `SELECT concat_ws(' ', order_number, stage, error_codes) FROM cps_order
    WHERE stage NOT IN (${stages.map((stage) => `'${stage}'`).join()})`,
});

export const UNLAWFUL: Checks = {
  "The access operator does not have these orders exactly once": `SELECT order_number
    FROM cps_order FULL JOIN cps_gateway_order USING (order_number)
    GROUP BY 1 HAVING count(*) <> 1 OR count(cps_order.id) <> count(cps_gateway_order.id)`,
  "These lines' services differ from their orders": `SELECT cli FROM cps_line WHERE cli >= '01632960100'
    AND jsonb_array_length(services) <> (SELECT count(*) FROM cps_order WHERE cli = cps_line.cli)`,
  "CPS file numbers were used twice or skipped": `SELECT concat_ws(' ', owner, type) FROM cps_file
    WHERE outgoing AND number IS NOT NULL GROUP BY owner, peer, type
    HAVING count(*) <> count(DISTINCT number) OR count(*) <> max(number) - min(number) + 1`,
  "CPS files were refused or never answered":
    "SELECT concat_ws(' ', name, state, note) FROM cps_file WHERE state IN ('awaiting', 'unanswered', 'returned', 'rejected', 'held')",
  "CPS records matched no order": "SELECT summary FROM cps_stray",
  "The count of orders is wrong at these stages": `SELECT stage::text FROM cps_tally
    WHERE count <> (SELECT count(*) FROM cps_order WHERE desk = cps_tally.desk AND stage = cps_tally.stage)`,
};

export async function findAmiss(cluster: Cluster, checks: Checks): Promise<string[]> {
  const findings = [];
  for (const [words, query] of Object.entries(checks)) {
    const rows = (await cluster.sql(query)).map((row) => String(Object.values(row)[0]));
    if (rows.length > 0) findings.push(`${words} (${rows.length}): ${rows.slice(0, 5).join("; ")}`);
  }
  return findings;
}
