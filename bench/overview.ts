// Measures the Overview's reads and the worker's routines, over a million each of files, entries and CPS orders.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { WATCH_OPTIONS } from "@/lib/cli/alert-causes";
import { reachDatabase } from "@/lib/cli/installation";
import { readAttention } from "@/lib/cps/attention";
import { checkRules } from "@/lib/oversight/alerts/check-rules";
import { readOverview } from "@/lib/oversight/overview";
import { countFigures, recountFigures } from "@/lib/oversight/reports/figures";
import { readConfig } from "@/lib/platform/config";
import { asSystem, type Context } from "@/lib/platform/context";
import { migrate } from "@/lib/platform/database/migrate";
import { createLog } from "@/lib/platform/log";
import { openHub } from "@/lib/platform/open-hub";

const [ROWS, MAILBOXES] = [1_000_000, 200];

/** The rows are spread over 29 days. One mailbox in twenty collects nothing, and one file in a thousand is held. */
const FILL = `
  SET LOCAL session_replication_role = replica;
  INSERT INTO partner (name, created_at) SELECT 'Partner ' || n, now() FROM generate_series(1, ${MAILBOXES}) AS n;
  INSERT INTO mailbox (code, partner_id, password_hash, password_set_at, retention_days, hold_on_errors, sequence_window, restricted, created_at)
    SELECT 'BOX' || id, id, '', now(), 30, false, 0, false, now() FROM partner ORDER BY id;
  INSERT INTO file (content_id, size, sha256, filename, mailbox_id, channel, sent_by, received_at, format, encoding,
      segment_count, error_count, warning_count, bookmarks)
    SELECT lpad(n::text, 32, '0')::uuid, 1, '', '', n % ${MAILBOXES} + 1, 'api', '',
      now() - (${ROWS} - n) * interval '29 days' / ${ROWS}, 'text', 'utf-8', 0, (n % 53 = 0)::int, 0, '[]'
    FROM generate_series(1, ${ROWS}) AS n;
  INSERT INTO hold (file_id, state, code, reason, cause, detail, created_at)
    SELECT id, 'open', 'not-edi', '', id, '{}', received_at FROM file WHERE id % 1000 = 0;
  INSERT INTO entry (mailbox_id, state, source, destination, name, reference, file_id, start, size, created_at, waiting_since, completed_at)
    SELECT mailbox_id, CASE WHEN waits THEN 'waiting' ELSE 'picked_up' END::entry_state, '', '', '', '', id, 0, 1, received_at,
      CASE WHEN waits THEN received_at END, CASE WHEN NOT waits THEN received_at + interval '1 second' END
    FROM (SELECT *, mailbox_id % 20 = 0 AS waits FROM file) AS files;
  INSERT INTO cps_operator (mailbox, name, role, operator_id, local, sandbox) VALUES ('BOX1', '', 'cpsOperator', '742', true, false);
  INSERT INTO cps_order (desk, gateway, sandbox, order_number, kind, stage, cli, centrex, due_at, created_at, created_by)
    SELECT 'BOX1', 'BOX2', false, id + ${ROWS}, 'setup', 'confirmed', id + ${ROWS}, false, received_at + interval '28 days', received_at, '' FROM file;
  INSERT INTO cps_tally VALUES ('BOX1', 'confirmed', ${ROWS})`;

async function main(ctx: Context): Promise<void> {
  await ctx.pool.query(FILL);
  await ctx.pool.query("VACUUM ANALYZE");
  const measures: Record<string, () => Promise<unknown>> = {
    "The nightly count": () => recountFigures(ctx),
    "The minute's count": () => countFigures(ctx),
    "A check of every rule": () => checkRules(ctx, WATCH_OPTIONS.finders),
    "The Overview's reads": () => Promise.all([readOverview(ctx), readAttention(ctx, 1)]),
  };
  for (const [name, work] of Object.entries(measures)) {
    const times: number[] = [];
    for (let run = 0; run < 3; run++) {
      const start = performance.now();
      await work();
      times.push(performance.now() - start);
    }
    console.log(`${name}: ${Math.round(times.sort((a, b) => a - b)[1]!)} ms`);
  }
}

const config = readConfig({ POSTROOM_DATA_DIR: fs.mkdtempSync(path.join(os.tmpdir(), "postroom-bench-")) });
const log = createLog("warn");
const database = await reachDatabase(config, log);
const hub = openHub({ databaseUrl: database.url, config, log });
try {
  await migrate(database.url, "prisma/migrations");
  await main(asSystem(hub));
} finally {
  await hub.close();
  await database.release();
  fs.rmSync(config.dataDir, { recursive: true, force: true });
}
