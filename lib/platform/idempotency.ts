import { z } from "zod";
import type { Actor, Context, Database, Work } from "./context";
import { takeTurn, transact } from "./database/transact";
import { Refusal } from "./errors";
import type { IdempotencyKey, PrismaClient } from "./generated/client";
import type { Job } from "./jobs/job";
import { DAY, later } from "./time";

export const KEY_DAYS = 7;

export const idempotencyKey = z.string().regex(/^[!-~]{1,255}$/, "Use 1 to 255 ASCII characters, with no spaces.");

/** What tells one request from another. */
export interface Asked {
  digest: string;
  size: number;
}

export interface Answer {
  status: number;
  answer: string;
}

const callerOf = ({ kind, id, name }: Actor): string => `${kind}:${id ?? name}`;

export function findAnswer({ db, actor }: { db: Database; actor: Actor }, key: string): Promise<IdempotencyKey | null> {
  return db.idempotencyKey.findUnique({ where: { caller_key: { caller: callerOf(actor), key } } });
}

/** False if the key is taken. If another transaction is taking it, this waits to see how that one ends. */
export async function keepAnswer(work: Work, key: string, kept: Asked & Answer): Promise<boolean> {
  const data = { ...kept, caller: callerOf(work.actor), key, createdAt: work.now };
  return (await work.db.idempotencyKey.createMany({ data, skipDuplicates: true })).count === 1;
}

export function requireSameRequest(first: IdempotencyKey, { digest }: Asked): void {
  if (first.digest === digest) return;
  const message = "This Idempotency-Key was used for a different request, so nothing was done. Give each its own key.";
  throw new Refusal("conflict", message);
}

/**
 * Runs a use case unless its key has been answered. The use case's transactions become savepoints of the one that keeps
 * the answer, so it must work through `ctx.db` alone, and do nothing that a rollback cannot undo.
 */
export function answerOnce(
  ctx: Context,
  key: string,
  asked: Asked,
  run: (ctx: Context) => Promise<Answer>,
): Promise<Answer & { replayed: boolean }> {
  return transact(ctx, async (work) => {
    await takeTurn(work, `idempotency:${callerOf(ctx.actor)}:${key}`);
    const first = await findAnswer(work, key);
    if (first) {
      requireSameRequest(first, asked);
      return { ...first, replayed: true };
    }
    const answer = await run({ ...ctx, db: work.db as PrismaClient });
    // A file's send takes no turn, so one may have come first. It is a different request.
    if (!(await keepAnswer(work, key, { ...asked, ...answer })))
      requireSameRequest((await findAnswer(work, key))!, asked);
    return { ...answer, replayed: false };
  });
}

export const sweepKeysJob: Job = {
  name: "sweep-idempotency-keys",
  schedule: "23 * * * *",
  run: ({ db, clock }) =>
    db.idempotencyKey.deleteMany({ where: { createdAt: { lt: later(clock.now(), -KEY_DAYS * DAY) } } }),
};
