import { isDeepStrictEqual } from "node:util";
import type { Context, Work } from "@/lib/platform/context";
import { Prisma } from "@/lib/platform/generated/client";
import { readStored, writeStored } from "@/lib/platform/settings/settings";
import { lettersFor } from "../email/occasions";
import { quietly } from "../quietly";
import { callsForCpsSteps, callsForEvents, callsForTradeLinks } from "../webhooks/fan-out";
import { advance, type Cursor, unread } from "./cursor";
import { type Feed, queueMessages } from "./queue";

/** The turn that is held while messages are being queued. */
export const FOLLOWING = "following";
const BATCH = 1000;

/** The tables that changes write to in their own transactions. */
const FEEDS: Record<string, Feed> = {
  event: async (work, ids) => [...(await lettersFor(work, ids)), ...(await callsForEvents(work, ids))],
  cps_step: callsForCpsSteps,
  trade_link: callsForTradeLinks,
};

/** The cursor and the messages commit together, so each row is told of once. Returns whether there is more. */
async function followOnce(work: Work, table: string): Promise<boolean> {
  const key = `followed-${table}`;
  const cursor = await readStored<Cursor>(work, key, { last: 0, holes: [] });
  const rows = await work.db.$queryRaw<{ id: bigint | number }[]>`
    SELECT found.id FROM json_to_recordset(${JSON.stringify(unread(cursor))}::json) AS unread (first bigint, last bigint),
      LATERAL (SELECT id FROM ${Prisma.raw(table)} WHERE id BETWEEN first AND last ORDER BY id LIMIT ${BATCH}) AS found
    ORDER BY found.id LIMIT ${BATCH}`;
  const ids = rows.map(({ id }) => Number(id));
  if (ids.length > 0) await queueMessages(work, await FEEDS[table]!(work, ids));
  const moved = advance(cursor, ids, ids.length < BATCH, work.now.getTime());
  if (!isDeepStrictEqual(moved, cursor)) await writeStored(work, key, moved);
  return ids.length === BATCH;
}

/** Queues the emails and webhook calls for all that has happened since it last ran. Intake does nothing for it. */
export async function followChanges(ctx: Context, stopping?: AbortSignal): Promise<void> {
  for (let more = true; more && !stopping?.aborted;) {
    more = await quietly(ctx, FOLLOWING, async (work) => {
      const behind = [];
      for (const table of Object.keys(FEEDS)) behind.push(await followOnce(work, table));
      return behind.includes(true);
    });
  }
}
