import { createHash } from "node:crypto";
import { z } from "zod";
import type { Actor, Context, Database, Work } from "./context";
import { takeTurn, transact } from "./database/transact";
import { parseInput, Refusal } from "./errors";
import type { IdempotencyKey, PrismaClient } from "./generated/client";
import type { Job } from "./jobs/job";
import { DAY, later } from "./time";

export const KEY_DAYS = 7;
export const KEY_HEADER = "Idempotency-Key";
export const REPLAYED_HEADER = "Idempotent-Replayed";

export const idempotencyKey = z.string().regex(/^[!-~]{1,255}$/, "Use 1 to 255 ASCII characters, with no spaces.");

const keyHeader = z.object({ [KEY_HEADER]: idempotencyKey });

export function keyOf(headers: Pick<Headers, "get">): string | null {
  const given = headers.get(KEY_HEADER);
  return given === null ? null : parseInput(keyHeader, { [KEY_HEADER]: given })[KEY_HEADER];
}

/** What tells one request from another. */
export interface Asked {
  digest: string;
  size: number;
}

export interface Answer {
  status: number;
  answer: string;
}

export interface Reply extends Answer {
  replayed: boolean;
}

export function replyHeaders({ replayed }: Reply): Record<string, string> {
  return { "content-type": "application/json", ...(replayed && { [REPLAYED_HEADER]: "true" }) };
}

/** Sums a request up as its body goes by. The order of the query's parameters does not count. */
export class Fingerprint {
  private readonly hash = createHash("sha256");
  private size = 0;

  constructor(url: string | URL) {
    const { pathname, searchParams } = new URL(url);
    searchParams.sort();
    this.hash.update(`${pathname}?${searchParams}\n`);
  }

  add(piece: Uint8Array): this {
    this.hash.update(piece);
    this.size += piece.length;
    return this;
  }

  async *watch(bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const piece of bytes) {
      this.add(piece);
      yield piece;
    }
  }

  get asked(): Asked {
    return { digest: this.hash.copy().digest("hex"), size: this.size };
  }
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
): Promise<Reply> {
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
