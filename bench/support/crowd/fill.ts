import { countFigures } from "@/lib/oversight/reports/figures";
import { readConfig } from "@/lib/platform/config";
import { asSystem, type Context } from "@/lib/platform/context";
import { prepareDataFolder } from "@/lib/platform/data-folder";
import { useEmbeddedDatabase } from "@/lib/platform/database/embedded";
import { migrate } from "@/lib/platform/database/migrate";
import { createLog } from "@/lib/platform/log";
import { openHub } from "@/lib/platform/open-hub";
import { DIRECTORY, mailRows } from "./mail-rows";
import { OPERATORS, orderRows, TALLY } from "./order-rows";
import { searchRows } from "./search-rows";
import type { Crowd } from "./shape";

const AT_ONCE = 2;

const WHILE_LOADING = {
  fsync: "off",
  wal_level: "minimal",
  max_wal_senders: 0,
  autovacuum: "off",
  maintenance_work_mem: "1GB",
};

/** So that the hub can go on from the generated rows. */
const NUMBER_ON = ["event", "file", "hold", "cps_order", "cps_step", "trade_order", "trade_document", "trade_link"]
  .map((table) => `SELECT setval('${table}_id_seq', max(id)) FROM ${table}`)
  .concat("SELECT setval('entry_number_seq', max(number)) FROM entry")
  .join(";");

/** Opens the data folder's embedded database, as the system. */
export async function withInstallation<T>(dataDir: string, use: (ctx: Context) => Promise<T>): Promise<T> {
  const log = createLog("warn");
  prepareDataFolder(dataDir);
  const database = await useEmbeddedDatabase(dataDir, log);
  const hub = openHub({ databaseUrl: database.url, config: readConfig({ POSTROOM_DATA_DIR: dataDir }), log });
  try {
    await migrate(database.url, "prisma/migrations");
    return await use(asSystem(hub));
  } finally {
    await hub.close();
    await database.release();
  }
}

/** Without triggers, and with the indexes built afterwards. CLUSTER makes the table new, so nothing is logged. */
async function load({ pool }: Context, table: string, rows: string): Promise<void> {
  const { rows: indexes } = await pool.query<{ name: string; definition: string }>(
    "SELECT indexname AS name, indexdef AS definition FROM pg_indexes WHERE tablename = $1 AND indexname NOT LIKE '%pkey'",
    [table],
  );
  await pool.query(`
    SET LOCAL session_replication_role = replica;
    ${indexes.map(({ name }) => `DROP INDEX "${name}";`).join("")}
    CLUSTER ${table} USING ${table}_pkey;
    INSERT INTO ${table} ${rows};
    ${indexes.map(({ definition }) => `${definition};`).join("")}`);
}

/** Fills a database that has been migrated and holds nothing. */
export async function loadCrowd(ctx: Context, crowd: Crowd): Promise<void> {
  await ctx.pool.query(`${DIRECTORY}; ${OPERATORS}`);
  const tables = Object.entries({ search_row: searchRows(crowd), ...mailRows(crowd), ...orderRows(crowd) }).values();
  async function loader(): Promise<void> {
    for (const [table, rows] of tables) await load(ctx, table, rows);
  }
  await Promise.all(Array.from({ length: AT_ONCE }, loader));
  // Not sooner: while any table is still loading, no page of another can be marked as visible to all.
  await ctx.pool.query("VACUUM (ANALYZE)");
  await ctx.pool.query(`${TALLY}; ${NUMBER_ON}`);
  await countFigures(ctx);
  await ctx.pool.query("ANALYZE cps_tally, daily_figure");
}

/** Fills an empty data folder. */
export async function fill(dataDir: string, crowd: Crowd): Promise<void> {
  await withInstallation(dataDir, async ({ pool }) => {
    for (const [name, value] of Object.entries(WHILE_LOADING))
      await pool.query(`ALTER SYSTEM SET ${name} = '${value}'`);
  });
  await withInstallation(dataDir, async (ctx) => {
    await loadCrowd(ctx, crowd);
    await ctx.pool.query("ALTER SYSTEM RESET ALL");
  });
}
