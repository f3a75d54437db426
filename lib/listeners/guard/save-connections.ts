import type { Hub } from "@/lib/platform/context";
import type { Connection } from "./connection";
import type { HangUp } from "./refusals";

function stateOf(connection: Connection, finished: boolean): object {
  const { id, encrypted, violations, bytes, progress, signal } = connection;
  const state = { id, encrypted, violations, bytes_in: bytes.in, bytes_out: bytes.out };
  return finished ? { ...state, ending: (signal.reason as HangUp).message } : { ...state, progress };
}

/** PostgreSQL's JSON cannot hold a NUL or half a surrogate pair, and a caller's file name may. */
function storable(_: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/[\p{Cc}\p{Cs}]/gu, "�") : value;
}

/**
 * Writes, in one statement, each connection that differs from its state in `saved`, with its new transcript lines.
 * If that fails nothing is forgotten, and the next call writes it all.
 */
export async function saveConnections(
  hub: Hub,
  saved: Map<Connection, string>,
  finished: Set<Connection>,
  owner: string,
): Promise<void> {
  const changed = [...saved].flatMap(([connection, before]) => {
    const state = JSON.stringify(stateOf(connection, finished.has(connection)), storable);
    const lines = [...connection.transcript.unsaved];
    return state === before && lines.length === 0 ? [] : [{ connection, state, lines }];
  });
  if (changed.length === 0) return;
  const lines = changed.flatMap(({ connection, lines }) =>
    lines.map(({ fileId, ...line }) => ({ ...line, connection_id: connection.id, file_id: fileId })),
  );
  // A connection taken for an orphan while the database was away is open again once its process writes it.
  await hub.pool.query(
    `WITH lines AS (
       INSERT INTO connection_line SELECT l.* FROM json_populate_recordset(NULL::connection_line, $2) l
       JOIN connection c ON c.id = l.connection_id AND c.owner = $4 ON CONFLICT DO NOTHING)
     UPDATE connection c SET encrypted = n.encrypted, violations = n.violations, bytes_in = n.bytes_in,
       bytes_out = n.bytes_out, progress = n.progress, ending = n.ending,
       ended_at = CASE WHEN n.ending IS NOT NULL THEN $3::timestamptz END,
       terminal_of = CASE WHEN n.ending IS NULL THEN c.terminal_of END
     FROM json_populate_recordset(NULL::connection, $1) n WHERE c.id = n.id AND c.owner = $4`,
    [`[${changed.map(({ state }) => state).join()}]`, JSON.stringify(lines), hub.clock.now(), owner],
  );
  for (const { connection, state, lines } of changed) {
    saved.set(connection, state);
    connection.transcript.unsaved.splice(0, lines.length);
  }
  hub.live.announce();
}
