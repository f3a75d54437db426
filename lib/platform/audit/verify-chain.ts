import { z } from "zod";
import { authorise } from "../access/roles";
import type { Context, Database } from "../context";
import { parseInput } from "../errors";
import { optional } from "../fields";
import { counted } from "../words";
import {
  CHAIN_BATCH,
  CHAIN_START,
  lastNumberGiven,
  lastSeal,
  type Link,
  nextHash,
  readHead,
  SEALED_FIELDS,
  type SealedFields,
} from "./chain";
import { keptHead } from "./head";

const FAULTS = {
  altered: (id: bigint) => `Event ${id} was altered after it was sealed.`,
  removed: (id: bigint) => `Event ${id} was removed after it was sealed.`,
  inserted: (id: bigint) => `Event ${id} was slipped in: it is not part of the chain.`,
  cut: (id: bigint, intact: bigint) =>
    `Event ${id} was removed with its seal` +
    (id - intact > 1n ? `, as were any others from number ${intact + 1n} up to it.` : "."),
  rewritten: (id: bigint) =>
    `Event ${id} does not have the hash that the head gives for it, so the chain was rewritten at or before that event.`,
};

type Fault = [kind: keyof typeof FAULTS, eventId: bigint];

export interface Verdict {
  intact: boolean;
  /** The first that was found. */
  fault: { kind: Fault[0]; eventId: string } | null;
  /** How many sealed events are whole, up to any fault. */
  verified: number;
  unsealed: number;
  summary: string;
}

/** An event, its seal, or both. */
interface Pair {
  id: bigint;
  fields: SealedFields | null;
  previousId: bigint | null;
  hash: string | null;
}

async function* pairsThrough(db: Database, last: bigint): AsyncGenerator<Pair> {
  for (let from = -(2n ** 63n); ;) {
    const pairs = await db.$queryRaw<Pair[]>`
      SELECT id, fields, previous_id AS "previousId", hash
      FROM (SELECT id, ${SEALED_FIELDS} AS fields FROM event
            WHERE id BETWEEN ${from} AND ${last} ORDER BY id LIMIT ${CHAIN_BATCH}) AS events
      FULL JOIN (SELECT event_id AS id, previous_id, hash FROM seal
                 WHERE event_id BETWEEN ${from} AND ${last} ORDER BY event_id LIMIT ${CHAIN_BATCH}) AS seals USING (id)
      ORDER BY id LIMIT ${CHAIN_BATCH}`;
    yield* pairs;
    if (pairs.length < CHAIN_BATCH) return;
    from = pairs.at(-1)!.id + 1n;
  }
}

function faultIn({ id, fields, previousId, hash }: Pair, before: Link): Fault | undefined {
  if (previousId === null) return ["inserted", id];
  if (previousId > before.eventId) return ["cut", previousId];
  if (previousId < before.eventId) return ["inserted", before.eventId];
  if (!fields) return ["removed", id];
  return hash === nextHash(before.hash, fields) ? undefined : ["altered", id];
}

/** Each head must be a link of the chain. */
async function walk(db: Database, last: bigint, heads: Link[]): Promise<{ fault?: Fault; end: Link; count: number }> {
  let [end, count] = [CHAIN_START, 0];
  for await (const pair of pairsThrough(db, last)) {
    const missed = heads.find(({ eventId, hash }) => eventId > end.eventId && eventId <= pair.id && hash !== pair.hash);
    const fault =
      faultIn(pair, end) ?? (missed && ([missed.eventId < pair.id ? "cut" : "rewritten", missed.eventId] as Fault));
    if (fault) return { fault, end, count };
    [end, count] = [{ eventId: pair.id, hash: pair.hash! }, count + 1];
  }
  const beyond = heads.find(({ eventId }) => eventId > end.eventId);
  return { fault: beyond && ["cut", beyond.eventId], end, count };
}

/** Beyond the chain's end, only a number that the database never gave out is sure to be false. */
async function findUnnumbered(db: Database): Promise<Fault | undefined> {
  const highest = await db.event.findFirst({ select: { id: true }, orderBy: { id: "desc" } });
  return highest && highest.id > (await lastNumberGiven(db)) ? ["inserted", highest.id] : undefined;
}

export const verifyRequest = z.object({ head: optional(keptHead) });

/** Works every hash out again, a batch at a time. Only a head kept elsewhere can show a chain that was made anew. */
export async function verifyChain(ctx: Context, input: z.input<typeof verifyRequest> = {}): Promise<Verdict> {
  authorise(ctx, "audit.read");
  const { db } = ctx;
  const { head } = parseInput(verifyRequest, input);
  const heads = [await readHead(db), ...(head ? [head] : [])];
  const last = (await lastSeal(db)).eventId;
  const walked = await walk(db, last, heads);
  const fault = walked.fault ?? (await findUnnumbered(db));
  const unsealed = await db.event.count({ where: { id: { gt: last } } });

  const whole = `${counted(walked.count, "sealed event")} ${walked.count === 1 ? "is" : "are"} whole`;
  const sentences = fault
    ? [FAULTS[fault[0]](fault[1], walked.end.eventId), `Before it, ${whole}.`]
    : [`The audit log is intact: ${whole}${head ? ", and the kept head is part of the chain" : ""}.`];
  sentences.push(`${counted(unsealed, "event is", "events are")} not yet sealed.`);
  return {
    intact: !fault,
    fault: fault ? { kind: fault[0], eventId: String(fault[1]) } : null,
    verified: walked.count,
    unsealed,
    summary: sentences.join(" "),
  };
}
