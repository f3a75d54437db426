import pg from "pg";
import { expect, it, vi } from "vitest";
import { readAttention } from "@/lib/cps/attention";
import { getOrder } from "@/lib/cps/desk/get-order";
import * as cps from "@/lib/cps/desk/list-orders";
import { getFile } from "@/lib/mail/files/get-file";
import { listFiles } from "@/lib/mail/files/list-files";
import { listHolds } from "@/lib/mail/holds/list-holds";
import { listEntries } from "@/lib/mail/queues/list-entries";
import { listMailboxes } from "@/lib/mail/queues/list-mailboxes";
import { readOverview } from "@/lib/oversight/overview";
import { search } from "@/lib/oversight/search/search";
import { everyItem } from "@/lib/platform/paging";
import { testHub } from "@/lib/platform/testing/test-hub";
import * as trade from "@/lib/trade/orders/list-orders";
import { loadCrowd } from "./fill";

const SIZE = 1500;
const LARGE = ["file", "interchange", "entry", "event", "cps_order", "cps_step", "search_row"];
const DAY = { from: "2025-10-01", to: "2025-10-01" };

const LISTS = {
  mailboxes: (ctx, limit) => listMailboxes(ctx, { limit }),
  queue: (ctx, limit) => listEntries(ctx, { mailbox: "BOX001", limit }),
  "done log": (ctx, limit) => listEntries(ctx, { queue: "done", ...DAY, limit }),
  files: (ctx, limit) => listFiles(ctx, { ...DAY, limit }),
  holds: (ctx, limit) => listHolds(ctx, { limit }),
  "CPS orders": (ctx, limit) => cps.listOrders(ctx, { ...DAY, limit }),
  "trade orders": (ctx, limit) => trade.listOrders(ctx, { limit }),
};

const READS = {
  ...LISTS,
  overview: (ctx) => Promise.all([readOverview(ctx), readAttention(ctx, 1), cps.countDrafts(ctx)]),
  file: (ctx) => getFile(ctx, { id: 7 }),
  "CPS order": (ctx) => getOrder(ctx, 7),
  "a status that none has": (ctx) => listEntries(ctx, { queue: "done", state: "expired" }),
  "a format that none has": (ctx) => listFiles(ctx, { format: "x12" }),
  search: (ctx) => search(ctx, { q: "700001001", limit: 2 }),
};

async function queriesOf(read) {
  const spy = vi.spyOn(pg.Client.prototype, "query");
  await read();
  const queries = spy.mock.calls.map(([query, values]) => ({
    text: query.text ?? query,
    values: query.values ?? values,
  }));
  spy.mockRestore();
  return queries.filter(({ text }) => /^\s*(SELECT|WITH)/.test(text));
}

/** The large tables of which a step of the plan read as many rows as there are files. */
function readWhole(step) {
  const rows = (step["Actual Rows"] + (step["Rows Removed by Filter"] ?? 0)) * step["Actual Loops"];
  const own = LARGE.includes(step["Relation Name"]) && rows >= SIZE ? [step["Relation Name"]] : [];
  return [...own, ...(step.Plans ?? []).flatMap(readWhole)];
}

it("reads no page with a query for each row, or with the whole of a table", async () => {
  const { desk, clock, databaseUrl } = await testHub();
  await loadCrowd(desk, { size: SIZE, end: clock.now() });

  for (const [name, list] of Object.entries(LISTS)) {
    expect((await list(desk, 3)).items, name).toHaveLength(3);
    const [one, many] = [await queriesOf(() => list(desk, 1)), await queriesOf(() => list(desk, 50))];
    expect(many.length, name).toBe(one.length);
  }

  // So small a table is quickest read whole, unless the planner is told to use any index that will serve.
  const client = new pg.Client({ connectionString: databaseUrl, options: "-c enable_seqscan=off -c jit=off" });
  await client.connect();
  const whole = [];
  for (const [name, read] of Object.entries(READS)) {
    const queries = await queriesOf(() => read(desk, 5));
    expect(queries.length, name).toBeGreaterThan(0);
    for (const { text, values } of queries) {
      const { rows } = await client.query(`EXPLAIN (ANALYZE, FORMAT JSON) ${text}`, values);
      whole.push(...readWhole(rows[0]["QUERY PLAN"][0].Plan).map((table) => `${name} reads all of ${table}: ${text}`));
    }
  }
  await client.end();
  expect(whole).toEqual([]);
});

it("pages a list that is narrowed by dates without missing or repeating a row", async () => {
  const { desk, db, clock } = await testHub();
  await loadCrowd(desk, { size: 60, end: clock.now() });
  // Numbers and times disagree, and many rows share a time.
  const time = (key) => `timestamptz '2025-10-01 09:00Z' + ${key} * 7 % 5 * interval '1 hour'`;
  await desk.pool.query(`UPDATE file SET received_at = ${time("id")}; UPDATE cps_order SET created_at = ${time("id")};
    UPDATE entry SET created_at = ${time("number")}`);
  const done = await db.entry.count({ where: { completedAt: { not: null } } });
  for (const [list, count] of [
    [listFiles, 60],
    [cps.listOrders, 60],
    [listEntries, done],
  ]) {
    const keys = [];
    for await (const row of everyItem((after) => list(desk, { ...DAY, queue: "done", after, limit: 7 })))
      keys.push(row.id ?? row.number);
    expect([keys.length, new Set(keys).size]).toEqual([count, count]);
  }
});
