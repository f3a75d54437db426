import { Gauge, type Registry } from "prom-client";
import type { Hub } from "@/lib/platform/context";

interface Reading {
  help: string;
  /** Answers `value`, and `label` if it has one. It must reach its rows by an index. */
  sql: string;
  label?: string;
}

const LISTENERS = ["ftp", "ftps", "sftp", "terminal", "as2"];
const DUE = "locked_at IS NULL AND attempts < max_attempts AND run_at <= now()";

function count(help: string, rows: string): Reading {
  return { help, sql: `SELECT count(*) AS value FROM ${rows}` };
}

/** Each of the values has a figure, if only 0, so that a chart has no gap. No other value has. */
function countBy(label: string, values: string[], help: string, table: string, where = "true"): Reading {
  const counts = values.map(
    (value) => `SELECT '${value}' AS label, count(*) AS value FROM ${table} WHERE ${where} AND ${label} = '${value}'`,
  );
  return { help, label, sql: counts.join(" UNION ALL ") };
}

function age(help: string, column: string, rows: string): Reading {
  return { help, sql: `SELECT greatest(extract(epoch FROM now() - min(${column})), 0) AS value FROM ${rows}` };
}

/** The state of the whole installation, so every process gives the same figures. */
const READINGS: Record<string, Reading> = {
  entries_pending: count("Entries in the pending queues", "entry WHERE completed_at IS NULL"),
  oldest_waiting_entry_age_seconds: age(
    "The longest wait for pickup",
    "waiting_since",
    "entry WHERE waiting_since IS NOT NULL",
  ),
  holds_open: count("Held files and interchanges", "hold WHERE state = 'open'"),
  alerts_open: count("Open alerts", "alert WHERE closed_at IS NULL"),
  jobs_due: count("Jobs that wait for a worker", `graphile_worker.jobs WHERE ${DUE}`),
  oldest_due_job_age_seconds: age("The longest wait for a worker", "run_at", `graphile_worker.jobs WHERE ${DUE}`),
  jobs_failing: count("Jobs whose last try failed", "graphile_worker.jobs WHERE last_error IS NOT NULL"),
  connections_open: countBy("listener", LISTENERS, "Open connections", "connection", "ended_at IS NULL"),
  transfers_open: countBy("state", ["queued", "running", "awaiting"], "Transfers that have not ended", "transfer"),
};

export function addGauges(hub: Hub, registry: Registry): void {
  for (const [name, { help, sql, label }] of Object.entries(READINGS)) {
    new Gauge({
      name: `postroom_${name}`,
      help,
      labelNames: label ? [label] : [],
      registers: [registry],
      async collect() {
        const { rows } = await hub.pool.query<{ label: string; value: string }>(sql);
        for (const row of rows) this.set(label ? { [label]: row.label } : {}, Number(row.value));
      },
    });
  }
}
