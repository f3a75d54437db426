import { z } from "zod";
import { authorise } from "../access/roles";
import type { Context } from "../context";
import { type Link, readHead, writtenHead } from "./chain";

const WRITTEN = /(?<![\da-f])(\d{1,18})\s*:\s*([\da-f]{64})(?![\da-f])/i;

/** A head as it was exported: on its own, or anywhere in the file or message that it was kept in. */
export const keptHead = z
  .string("Give the head as text.")
  .max(10_000, "That is too long to be a head.")
  .regex(WRITTEN, "That holds no head, which is an event's number, a colon and 64 hexadecimal digits.")
  .transform((text): Link => {
    const [, eventId, hash] = WRITTEN.exec(text)!;
    return { eventId: BigInt(eventId!), hash: hash!.toLowerCase() };
  });

export interface ChainHead {
  /** `NUMBER:HASH`, to keep elsewhere. */
  head: string;
  /** The last sealed event, or 0. */
  eventId: string;
  sealedAt: Date | null;
}

export async function getChainHead(ctx: Context): Promise<ChainHead> {
  authorise(ctx, "audit.read");
  const link = await readHead(ctx.db);
  return { head: writtenHead(link), eventId: String(link.eventId), sealedAt: link.sealedAt };
}
