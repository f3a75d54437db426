import { createHash } from "node:crypto";
import { z } from "zod";

export const FORMAT = 1;
export const MANIFEST = "manifest.json";
export const JOBS = "jobs.jsonl";

const sha256 = z.string().length(64);
const sqlName = z.string().regex(/^[a-z_][a-z\d_]*$/);

export const manifestSchema = z.object({
  format: z.number(),
  madeAt: z.iso.datetime(),
  /** The schema that the rows fit. */
  migrations: z.array(z.object({ name: z.string(), checksum: sha256 })),
  /** Each is `tables/NAME`, as PostgreSQL's COPY writes it. */
  tables: z.array(
    z.object({ name: sqlName, columns: z.array(sqlName), binary: z.boolean(), rows: z.number(), sha256 }),
  ),
  sequences: z.array(z.object({ name: sqlName, last: z.string().regex(/^\d+$/) })),
  jobs: z.object({ sha256 }),
  /** The data folder's `secrets/`, but for the embedded database's own password. */
  secrets: z.record(z.string().regex(/^[\w-]+$/), z.string()),
  /** The server's configuration file, if it had one. */
  config: z.string().nullable(),
});

export type Manifest = z.output<typeof manifestSchema>;
export type TableCopy = Manifest["tables"][number];

/** What follows COPY, up to its direction, and then its options. */
export function copyStatement(
  { name, columns, binary }: Omit<TableCopy, "rows" | "sha256">,
  direction: string,
): string {
  return `COPY "${name}" (${columns.map((column) => `"${column}"`).join(", ")}) ${direction} (FORMAT ${binary ? "binary" : "text"})`;
}

/** Passes the bytes on, and gives their SHA-256 at the end. */
export async function* hashing(bytes: AsyncIterable<Buffer>, onEnd: (sha256: string) => void): AsyncGenerator<Buffer> {
  const hash = createHash("sha256");
  for await (const piece of bytes) {
    hash.update(piece);
    yield piece;
  }
  onEnd(hash.digest("hex"));
}

/** The tables, types and functions that the migrations create. Anything else in the database is someone else's. */
export function objectsMadeBy(
  migrations: { sql: string }[],
  kind: "TABLE" | "TYPE" | "FUNCTION" | "SEQUENCE",
): string[] {
  const creation = new RegExp(`^CREATE (?:OR REPLACE |UNLOGGED )?${kind} (?:IF NOT EXISTS )?"?(\\w+)`, "gim");
  return [...new Set(migrations.flatMap(({ sql }) => [...sql.matchAll(creation)].map((match) => match[1]!)))];
}
