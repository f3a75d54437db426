import pg from "pg";
import { codeOf, messageOf, Refusal } from "../errors";

export function connectionOptions(databaseUrl: string): pg.ClientConfig {
  return {
    connectionString: databaseUrl,
    application_name: "postroom",
    connectionTimeoutMillis: 8000,
    keepAlive: true,
    // Prisma sends and reads times without their zone, so the session's zone must be UTC.
    options: "-c TimeZone=UTC",
  };
}

export async function connect(databaseUrl: string): Promise<pg.Client> {
  const client = new pg.Client(connectionOptions(databaseUrl));
  // A lost connection fails the query that uses it; the event alone must not end the process.
  client.on("error", () => undefined);
  await client.connect();
  return client;
}

export async function withConnection<T>(databaseUrl: string, use: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(databaseUrl);
  try {
    return await use(client);
  } finally {
    await client.end();
  }
}

const CAUSES: Record<string, string> = {
  ECONNREFUSED: "nothing is listening there",
  ENOTFOUND: "that host name is unknown",
  EAI_AGAIN: "that host name could not be looked up",
  "28P01": "it refused the user name or password",
  "3D000": "it has no database of that name",
};

/** Refuses in one sentence, which never holds the password, when the database does not answer. */
export async function checkReachable(databaseUrl: string): Promise<void> {
  try {
    await withConnection(databaseUrl, (client) => client.query("SELECT 1"));
  } catch (error) {
    const { host, port, database } = new pg.Client(databaseUrl);
    const cause = CAUSES[codeOf(error) ?? ""] ?? messageOf(error);
    throw new Refusal(
      "unavailable",
      `Postroom cannot reach the database ${database} at ${host}:${port} (${cause}): ` +
        `check DATABASE_URL, or unset it to use the embedded database.`,
    );
  }
}
