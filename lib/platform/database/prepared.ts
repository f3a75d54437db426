import { AsyncLocalStorage } from "node:async_hooks";
import { hash } from "node:crypto";
import type { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import type { Database } from "../context";
import { codeOf } from "../errors";

/** What lies under a Prisma client: the pool, or one transaction's connection for as long as that is open. */
interface Line {
  pool?: pg.Pool;
  client?: pg.PoolClient;
  /** Work that a transaction sets going may start another, which must not take its place. */
  taken?: boolean;
  /** Why the transaction failed. Statements that were sent behind that one are only told that it has. */
  fault?: unknown;
}

interface Lines {
  under: WeakMap<object, Line>;
  opening: AsyncLocalStorage<Line>;
}

/** The pages are bundled apart from the command that opens the database, so they meet on the global object. */
const SLOT = Symbol.for("postroom.database-lines");
const { under, opening } = ((globalThis as { [SLOT]?: Lines })[SLOT] ??= {
  under: new WeakMap(),
  opening: new AsyncLocalStorage(),
});

const IN_FAILED_TRANSACTION = "25P02";
const names = new Map<string, string>();

/** Makes Prisma's adapter tell `withLine` which connection a transaction has, and when it ends. */
export function sharingConnections(factory: PrismaPg): PrismaPg {
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const start = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (isolation) => {
      const line = opening.getStore();
      const transaction = await start(isolation);
      if (!line || line.taken) return transaction;
      line.taken = true;
      const execute = transaction.executeRaw.bind(transaction);
      line.client = (transaction as unknown as Line).client;
      transaction.executeRaw = (query) => {
        // Prisma rolls a transaction back when its time is up, though its work may still be running.
        if (query.sql === "COMMIT" || query.sql === "ROLLBACK") line.client = undefined;
        return execute(query);
      };
      return transaction;
    };
    return adapter;
  };
  return factory;
}

export function sharePool(db: Database, pool: pg.Pool): void {
  under.set(db, { pool });
}

/** Starts a Prisma transaction on `db`. `start` passes the transaction's client to `share`, so that `prepared` takes it. */
export function withLine<T>(db: Database, start: (share: (inner: Database) => Database) => Promise<T>): Promise<T> {
  const outer = under.get(db)!;
  // Inside another transaction it is a savepoint, on the same connection.
  const line = outer.pool ? {} : outer;
  return opening.run(line, start, (inner) => (under.set(inner, line), inner));
}

/** As `prepared`, for SQL that is put together. The texts must be few, since every connection keeps each. */
export async function preparedText<Row>(db: Database, text: string, values: unknown[]): Promise<Row[]> {
  if (!names.has(text)) names.set(text, hash("sha1", text));
  const query = { name: names.get(text), text, values };
  const line = under.get(db);
  if (line?.pool) return (await line.pool.query(query)).rows;
  if (!line?.client) throw new Error("A prepared statement needs a transaction that `transact` has open");
  // Statements that are begun together leave in one write.
  const { stream } = line.client.connection;
  stream.cork();
  process.nextTick(() => stream.uncork());
  try {
    return (await line.client.query(query)).rows;
  } catch (error) {
    if (codeOf(error) !== IN_FAILED_TRANSACTION) line.fault = error;
    throw line.fault ?? error;
  }
}

/**
 * For SQL that runs for every file. It goes past Prisma, is planned once for each connection, and does not wait for
 * the statement before it to be answered. Values are as `pg` gives them, so a `bigint` is text. Select no enum and no
 * `*`: a restore makes the types anew, and PostgreSQL then refuses the statement.
 */
export function prepared<Row = never>(
  db: Database,
): (sql: TemplateStringsArray, ...values: unknown[]) => Promise<Row[]> {
  return (sql, ...values) =>
    preparedText(
      db,
      sql.reduce((text, piece, at) => `${text}$${at}${piece}`),
      values,
    );
}
