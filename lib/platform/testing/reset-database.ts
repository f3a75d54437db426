/** It changes with any table, column, constraint, trigger, function or statistic that a test adds, alters or drops. */
const SHAPE = `
  SELECT concat_ws(' ',
    (SELECT sum(hashtext(oid || relname::text) + relnatts) FROM pg_class),
    (SELECT sum(hashtext(oid || xmin::text)) FROM pg_constraint),
    (SELECT sum(hashtext(oid || xmin::text)) FROM pg_trigger),
    (SELECT sum(hashtext(oid || xmin::text)) FROM pg_proc WHERE oid > 16383),
    (SELECT count(*) FROM pg_statistic)) AS shape`;

const USED_TABLES = `
  SELECT oid::regclass::text AS name FROM pg_class
  WHERE relkind = 'r' AND oid > 16383 AND relname NOT IN ('migrations', '_prisma_migrations') AND pg_relation_size(oid) > 0`;

const names = async (client) => (await client.query(USED_TABLES)).rows.map(({ name }) => name);
const shapeOf = async (client) => (await client.query(SHAPE)).rows[0].shape;

/** What a database holds when it has just been migrated, as the SQL that puts it back. */
export async function readPristine(client) {
  const { rows } = await client.query(`
    SELECT format('SELECT setval(%L, %s, %L)', schemaname || '.' || sequencename, coalesce(last_value, 1), last_value IS NOT NULL) AS sql
    FROM pg_sequences`);
  const refill = rows.map(({ sql }) => sql);
  for (const name of await names(client)) {
    const [{ json }] = (await client.query(`SELECT json_agg(t)::text AS json FROM ${name} t`)).rows;
    refill.push(
      `INSERT INTO ${name} SELECT * FROM json_populate_recordset(NULL::${name}, ${client.escapeLiteral(json ?? "[]")})`,
    );
  }
  return { shape: await shapeOf(client), refill: refill.join(";") };
}

const KEPT_CONNECTIONS = 4;

/**
 * Puts a database back as it was, and keeps a few of an idle pool's connections: making those and a new database takes
 * longer than most tests. Returns false if its shape has changed, or it cannot be reached.
 */
export async function resetDatabase(pool, { shape, refill }) {
  const clients = await Promise.all(Array.from({ length: pool.idleCount || 1 }, () => pool.connect())).catch(() => []);
  const kept = clients.slice(0, KEPT_CONNECTIONS);
  try {
    const [client] = kept;
    if ((await shapeOf(client)) !== shape) return false;
    for (const extra of clients.splice(KEPT_CONNECTIONS)) extra.release(true);
    await Promise.all(kept.map((each) => each.query("UNLISTEN *; SELECT pg_advisory_unlock_all()")));
    await client.query(
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> ALL($1)",
      [kept.map(({ processID }) => processID)],
    );
    // As a replica it runs no triggers, so events can go too.
    await client.query(
      `SET LOCAL session_replication_role = replica; TRUNCATE ${await names(client)} CASCADE; ${refill}`,
    );
    return true;
  } catch {
    return false;
  } finally {
    for (const client of clients) client.release();
  }
}
