import { createHash } from "node:crypto";
import type { Database } from "../context";
import { Prisma } from "../generated/client";
import { readStored, writeStored } from "../settings/settings";

/** A place in the chain: an event, and the hash that covers it and all before it. */
export interface Link {
  eventId: bigint;
  hash: string;
}

export const CHAIN_START: Link = { eventId: 0n, hash: "0".repeat(64) };

export const writtenHead = ({ eventId, hash }: Link): string => `${eventId}:${hash}`;

export const CHAIN_BATCH = 2000;

/** Every column of `event`, as text. Hashes already kept depend on this, so it never changes. */
export const SEALED_FIELDS = Prisma.sql`
  json_build_array(id::text, to_char(at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'), actor_kind, actor_id::text,
    actor_name, address, action, subject, file_id::text, summary, before::text, after::text)`;

export type SealedFields = (string | null)[];

export function nextHash(previous: string, fields: SealedFields): string {
  return createHash("sha256").update(previous).update(JSON.stringify(fields)).digest("hex");
}

const HEAD = "audit-head";

/** The end of the chain, kept apart from it so that a chain cut short does not pass for whole. */
export async function readHead(db: Database): Promise<Link & { sealedAt: Date | null }> {
  const { eventId, hash, sealedAt } = await readStored({ db }, HEAD, { ...CHAIN_START, eventId: "0", sealedAt: "" });
  return { eventId: BigInt(eventId), hash, sealedAt: sealedAt ? new Date(sealedAt) : null };
}

export function writeHead(db: Database, { eventId, hash }: Link, now: Date): Promise<void> {
  return writeStored({ db }, HEAD, { eventId: String(eventId), hash, sealedAt: now.toISOString() });
}

export async function lastSeal(db: Database): Promise<Link> {
  return (await db.seal.findFirst({ orderBy: { eventId: "desc" } })) ?? CHAIN_START;
}

/** The highest number that an event has been given, whether or not it was committed. */
export async function lastNumberGiven(db: Database): Promise<bigint> {
  const [row] = await db.$queryRaw<{ last: bigint }[]>`
    SELECT CASE WHEN is_called THEN last_value ELSE 0 END AS last FROM event_id_seq`;
  return row!.last;
}
