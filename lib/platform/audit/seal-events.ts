import { setTimeout as sleep } from "node:timers/promises";
import type { Context, Database, Work } from "../context";
import { insertRows } from "../database/insert-rows";
import { takeTurn, transactQuietly } from "../database/transact";
import {
  CHAIN_BATCH,
  lastNumberGiven,
  lastSeal,
  nextHash,
  readHead,
  SEALED_FIELDS,
  type SealedFields,
  writeHead,
} from "./chain";

const PATIENCE_MS = 5000;
const LOOK_AGAIN_MS = 25;

/** A transaction takes this lock before it draws an event's number, and keeps it until it ends. */
async function openWriters(db: Database): Promise<string[]> {
  const rows = await db.$queryRaw<{ name: string }[]>`
    SELECT virtualtransaction AS name FROM pg_locks
    WHERE relation = 'event'::regclass AND mode = 'RowExclusiveLock'
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
  return rows.map(({ name }) => name);
}

/** Waits for the transactions that are writing events now, but not for any that start later. */
async function outlastWriters(db: Database, patience: number): Promise<boolean> {
  let open = await openWriters(db);
  for (let waited = 0; open.length > 0 && waited < patience; waited += LOOK_AGAIN_MS) {
    await sleep(LOOK_AGAIN_MS);
    const still = await openWriters(db);
    open = open.filter((name) => still.includes(name));
  }
  return open.length === 0;
}

async function sealBatch(work: Work, through: bigint): Promise<number> {
  const { db } = work;
  await takeTurn(work, "seal events");
  // They differ only if one was tampered with. Going on from the later leaves that to be found.
  const [head, last] = [await readHead(db), await lastSeal(db)];
  let end = head.eventId >= last.eventId ? head : last;
  const events = await db.$queryRaw<{ id: bigint; fields: SealedFields }[]>`
    SELECT id, ${SEALED_FIELDS} AS fields FROM event
    WHERE id > ${end.eventId} AND id <= ${through} ORDER BY id LIMIT ${CHAIN_BATCH}`;
  const seals = events.map(({ id, fields }) => {
    const seal = { eventId: id, previousId: end.eventId, hash: nextHash(end.hash, fields) };
    return (end = seal);
  });
  await insertRows(db, "Seal", seals);
  if (seals.length > 0) await writeHead(db, end, work.now);
  return seals.length;
}

/**
 * Seals events in the order of their numbers. They commit in any order, so a number is passed only once whoever drew
 * it has committed or rolled back. An event that later turns up below the head was therefore slipped in.
 */
export async function sealEvents(ctx: Context, patience = PATIENCE_MS): Promise<void> {
  const through = await lastNumberGiven(ctx.db);
  if (through <= (await readHead(ctx.db)).eventId || !(await outlastWriters(ctx.db, patience))) return;
  while ((await transactQuietly(ctx, (work) => sealBatch(work, through))) === CHAIN_BATCH);
}
