import type pg from "pg";
import { KeptConnection } from "./kept-connection";

/** For as long as the session lasts. */
export async function lockName(client: pg.ClientBase, name: string): Promise<void> {
  await client.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [name]);
}

/** A process holds a lock on its own name while it lives, so that others know by trying it whether its work is abandoned. */
export function holdName(databaseUrl: string, name: string): KeptConnection {
  return new KeptConnection(databaseUrl, { onConnect: (client) => lockName(client, name) });
}
