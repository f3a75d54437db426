import { randomUUID } from "node:crypto";
import { record } from "../audit/record";
import type { Actor, Context, Hub } from "../context";
import { transact } from "../database/transact";
import { Refusal } from "../errors";
import type { User } from "../generated/client";
import { HOUR, later } from "../time";
import { refundTry, signInAllowances, spendTry } from "./rate-limit";
import { credentials } from "./schemas";
import { passwordMatches } from "./secrets";

export const SESSION_LENGTH = 12 * HOUR;

const WRONG = "That email and password do not match an active user.";

export function userActor(user: Pick<User, "id" | "email" | "role">, address?: string): Actor {
  return { kind: "user", id: user.id, name: user.email, role: user.role, address };
}

/** Returns the new session's id. An unknown, disabled or mistyped sign-in all get the same answer. */
export async function signIn(ctx: Context, input: unknown): Promise<string> {
  const given = credentials.safeParse(input).data;
  if (!given) throw new Refusal("unauthenticated", WRONG);
  const allowances = signInAllowances(given.email, ctx.actor.address);
  await spendTry(ctx, allowances);

  const user = await ctx.db.user.findUnique({ where: { email: given.email } });
  const matches = await passwordMatches(user?.passwordHash, given.password);
  if (!user || !matches || user.disabled) {
    // An unknown name is left out: people do type their password into the wrong box.
    const summary = `Was refused sign-in as ${user?.email ?? "an unknown user"}`;
    const subject = user ? `user:${user.id}` : "user";
    await transact(ctx, (work) => record(work, { action: "user.sign-in-refused", subject, summary }));
    throw new Refusal("unauthenticated", WRONG);
  }

  await refundTry(ctx, allowances);
  return transact({ ...ctx, actor: userActor(user, ctx.actor.address) }, async (work) => {
    // A reset or disable that landed while the password was being checked wins.
    const unchanged = { id: user.id, passwordHash: user.passwordHash, disabled: false };
    const { count } = await work.db.user.updateMany({ where: unchanged, data: { lastSignInAt: work.now } });
    if (count === 0) throw new Refusal("unauthenticated", WRONG);
    const id = randomUUID();
    await work.db.session.create({ data: { id, userId: user.id, expiresAt: later(work.now, SESSION_LENGTH) } });
    await record(work, { action: "user.signed-in", subject: `user:${user.id}`, summary: "Signed in" });
    return id;
  });
}

/** Read on every request, so that a disabled user or a changed role takes effect at once. */
export async function findSessionActor(hub: Hub, sessionId: string, address?: string): Promise<Actor | undefined> {
  const user = await hub.db.user.findFirst({
    where: { disabled: false, sessions: { some: { id: sessionId, expiresAt: { gt: hub.clock.now() } } } },
    select: { id: true, email: true, role: true },
  });
  return user ? userActor(user, address) : undefined;
}

export async function signOut(ctx: Context, sessionId: string): Promise<void> {
  const actor = await findSessionActor(ctx, sessionId, ctx.actor.address);
  if (!actor) return;
  await transact({ ...ctx, actor }, async (work) => {
    await work.db.session.deleteMany({ where: { id: sessionId } });
    await record(work, { action: "user.signed-out", subject: `user:${actor.id}`, summary: "Signed out" });
  });
}

export async function sweepAccess(hub: Hub): Promise<void> {
  const past = { lte: hub.clock.now() };
  await hub.db.session.deleteMany({ where: { expiresAt: past } });
  await hub.db.invitation.deleteMany({ where: { expiresAt: past } });
  await hub.db.rateLimit.deleteMany({ where: { resetsAt: past } });
}
