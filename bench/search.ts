// Times searches over generated files and CPS orders, and the indexing of real files. SEARCH_BENCH_SIZE sets how many.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ORDER, write } from "@/lib/formats/documents/testing/fixtures";
import { sendFile } from "@/lib/mail/intake/send-file";
import { indexBacklog } from "@/lib/oversight/search/index-backlog";
import { search } from "@/lib/oversight/search/search";
import { addPartner } from "@/lib/partners/save-partner";
import { readConfig } from "@/lib/platform/config";
import { asSystem, type Context } from "@/lib/platform/context";
import { prepareDataFolder } from "@/lib/platform/data-folder";
import { useEmbeddedDatabase } from "@/lib/platform/database/embedded";
import { migrate } from "@/lib/platform/database/migrate";
import { createLog } from "@/lib/platform/log";
import { openHub } from "@/lib/platform/open-hub";
import { formatCount } from "@/lib/platform/words";

const SIZE = Number(process.env.SEARCH_BENCH_SIZE ?? 100_000);
const [SENT, RUNS] = [100, 3];
const IDS = { SHOP: ORDER.supplier.gln!, MILL: ORDER.buyer.gln!, DEPOT: "9520000000035" };

const order = (control: number): string => write("edifact", ORDER, undefined, { control: String(control) });

/** The orders are all older than the files, so a common phone number is nowhere near the newest rows. */
const GENERATE = `
  DROP INDEX search_row_words_mailboxes_text_idx;
  INSERT INTO file (id, content_id, size, sha256, filename, channel, sent_by, received_at, format, encoding, segment_count,
      error_count, warning_count, bookmarks, message_types)
    SELECT 1000 + n, gen_random_uuid(), 400, encode(sha256(n::text::bytea), 'hex'), 'orders-' || n || '.edi', 'api', 'Ann',
      timestamptz '2024-01-01' + n * interval '30 seconds', 'tradacoms', 'utf-8', 12, 0, 0, '[]', '{ORDERS}'
    FROM generate_series(1, ${SIZE}) AS n;
  INSERT INTO hold (file_id, state, code, reason, cause, detail, created_at)
    SELECT id, 'open', '', '', '', '{}', received_at FROM file WHERE id % 10000 = 1500;
  INSERT INTO cps_order (id, desk, gateway, sandbox, order_number, kind, stage, cli, centrex, created_at, created_by)
    SELECT n, 'DESK', 'GATE', false, 'P' || lpad(n::text, 7, '0'), 'setup', CASE n % 5000 WHEN 0 THEN 'rejected' ELSE 'switched' END::cps_stage,
      '01632' || lpad((n::bigint * 7919 % 1000000)::text, 6, '0'), false, timestamptz '2023-01-01' + n / 1000 * interval '1 hour', 'Ann'
    FROM generate_series(1, ${SIZE}) AS n;
  INSERT INTO search_row (kind, key, part, piece, at, file_id, interchange, mailboxes, terms, words, text)
    SELECT kind::search_kind, key, 0, piece, at, file_id, -1, mailboxes, to_jsonb(ARRAY(SELECT ARRAY['code', unnest(words)])),
      words || ARRAY['#' || kind, '@ann'], array_to_string(words, ' ') || hash
    FROM (
      SELECT 'cpsOrder' AS kind, id AS key, 0 AS piece, created_at AS at, NULL::int AS file_id, ARRAY[desk, gateway] AS mailboxes,
        ARRAY[lower(order_number), cli, 'ls14zz'] AS words, '' AS hash FROM cps_order
      UNION ALL SELECT kind, id, piece, received_at, id, ARRAY['SHOP', 'MILL'], words, hash FROM file, LATERAL (VALUES
        ('file', 0, ARRAY[id::text, 'orders' || id - 1000 || 'edi'], ' ' || translate(sha256, '0123456789abcdef', 'KLMNOPQRSTUVWXYZ')),
        ('file', 1, ARRAY['${IDS.SHOP}', (700000000 + id)::text, (9781000000000 + id::bigint * 7919 % 50000)::text], ''),
        ('document', 0, ARRAY['${IDS.SHOP}', (700000000 + id)::text, (9781000000000 + id::bigint * 7919 % 50000)::text], '')
      ) AS piece (kind, piece, words, hash) WHERE id > 1000
    ) AS generated;
  CREATE INDEX search_row_words_mailboxes_text_idx ON search_row USING GIN (words, mailboxes, text gin_trgm_ops);
  ANALYZE`;

const SEARCHES: Record<string, Parameters<typeof search>[1]> = {
  "A whole order number": { q: "700001777" },
  "Part of one": { q: "001777" },
  "A phone number as typed": { q: "+44 1632 007919" },
  "Part of a hash": { q: "6b86b273ff34" },
  "One digit": { q: "7" },
  "Three digits": { q: "123" },
  "In every file": { q: ".edi" },
  "In every CPS order": { q: "01632" },
  "In every file, a whole identifier": { q: IDS.SHOP },
  "In every file, but only those held": { q: ".edi", status: "file.held" },
  "In every CPS order, but only those rejected": { q: "01632", status: "cpsOrder.rejected" },
  "In every file, but for a partner with none": { q: ".edi", partner: 3 },
  "In every file, on a day long past": { q: ".edi", from: "2024-01-02", to: "2024-01-02" },
  "A person who sent nothing": { person: "nobody" },
  "In nothing": { q: "zzz-404" },
};

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function measure(ctx: Context): Promise<void> {
  for (const [code, id] of Object.entries(IDS))
    await addPartner(ctx, { name: code, mailboxes: [{ code, ediIds: [id] }] });
  await ctx.pool.query(`SET maintenance_work_mem = '256MB'; ${GENERATE}; DELETE FROM search_backlog`);
  await ctx.pool.query("VACUUM");
  console.log(`${formatCount(SIZE)} files and as many CPS orders, the median of ${RUNS} runs`);
  for (const [name, input] of Object.entries(SEARCHES)) {
    const times: number[] = [];
    let found = 0;
    while (times.length < RUNS) times.push(await timed(async () => (found = (await search(ctx, input)).items.length)));
    console.log(`${name}: ${times.sort((a, b) => a - b)[RUNS >> 1]!.toFixed(0)} ms for ${found} on the first page`);
  }
  const intake = await timed(async () => {
    for (let at = 1; at <= SENT; at++)
      await sendFile(ctx, { mailbox: "SHOP", channel: "api", bytes: [Buffer.from(order(at))] });
  });
  const indexing = await timed(() => indexBacklog(ctx));
  console.log(
    `A small order: ${(intake / SENT).toFixed(1)} ms to take in, ${(indexing / SENT).toFixed(1)} ms to index later`,
  );
}

const dataDir = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-bench-"));
const log = createLog("warn");
prepareDataFolder(dataDir);
const database = await useEmbeddedDatabase(dataDir, log);
const hub = openHub({ databaseUrl: database.url, config: readConfig({ POSTROOM_DATA_DIR: dataDir }), log });
try {
  await migrate(database.url, "prisma/migrations");
  await measure(asSystem(hub));
} finally {
  await hub.close();
  await database.release();
  fs.rmSync(dataDir, { recursive: true });
}
