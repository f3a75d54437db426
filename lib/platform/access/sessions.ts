import { randomUUID } from "node:crypto";
import { record } from "../audit/record";
import type { Actor, Context, Hub, Work } from "../context";
import { takeTurn, transact } from "../database/transact";
import { Refusal } from "../errors";
import type { User } from "../generated/client";
import { HOUR, later } from "../time";
import { refundTry, signInAllowances, spendTry } from "./rate-limit";
import { CODE_NEEDED, codedCredentials } from "./schemas";
import { passwordMatches } from "./secrets";
import { mayUsePassword, readSignOnRules } from "./sign-on-rules";
import { spendCode, WRONG_CODE } from "./two-step/codes";

export const SESSION_LENGTH = 12 * HOUR;

const WRONG = "That email and password do not match an active user.";

type Acting = Pick<User, "id" | "email" | "role" | "partnerId">;

export function userActor(user: Acting, address?: string): Actor {
  return { kind: "user", id: user.id, name: user.email, role: user.role, partnerId: user.partnerId, address };
}

/** Returns the new session's id. `how` finishes the sentence "Signed in". */
export async function openSession(work: Work, userId: number, way: { sso?: boolean; how: string }): Promise<string> {
  const { sso, how } = way;
  const id = randomUUID();
  await work.db.user.update({ where: { id: userId }, data: { lastSignInAt: work.now } });
  await work.db.session.create({ data: { id, userId, sso, expiresAt: later(work.now, SESSION_LENGTH) } });
  await record(work, { action: "user.signed-in", subject: `user:${userId}`, summary: `Signed in ${how}`.trim() });
  return id;
}

export async function recordRefusal(work: Work, userId: number | undefined, as: string): Promise<void> {
  const subject = userId ? `user:${userId}` : "user";
  await record(work, { action: "user.sign-in-refused", subject, summary: `Was refused sign-in as ${as}` });
}

/** Returns the new session's id. An unknown, disabled or mistyped sign-in all get the same answer. */
export async function signIn(ctx: Context, input: unknown): Promise<string> {
  const given = codedCredentials.partial({ code: true }).safeParse(input).data;
  if (!given) throw new Refusal("unauthenticated", WRONG);
  const allowances = signInAllowances(given.email, ctx.actor.address);
  await spendTry(ctx, allowances);

  const user = await ctx.db.user.findUnique({ where: { email: given.email }, include: { authenticator: true } });
  const refuse = async (message: string, why = ""): Promise<never> => {
    // An unknown name is left out: people do type their password into the wrong box.
    await transact(ctx, (work) => recordRefusal(work, user?.id, `${user?.email ?? "an unknown user"}${why}`));
    throw new Refusal("unauthenticated", message);
  };
  const matches = await passwordMatches(user?.passwordHash, given.password);
  if (!user || !matches || user.disabled) return refuse(WRONG);
  await refundTry(ctx, allowances);

  if (!mayUsePassword(await readSignOnRules(ctx), user.role)) {
    return refuse("Only admins sign in with a password here. Use single sign-on.", ": passwords are for admins only");
  }
  let how = "";
  if (user.authenticator?.confirmed) {
    if (!given.code) throw new Refusal("unauthenticated", CODE_NEEDED);
    const kind = await spendCode(ctx, user.authenticator, given.code);
    how = `with a password and ${kind ?? (await refuse(WRONG_CODE, ": the password was right, but not the code"))}`;
  }

  return transact({ ...ctx, actor: userActor(user, ctx.actor.address) }, async (work) => {
    // A reset, disable or enrolment that landed while the password was being checked wins.
    await takeTurn(work, "users");
    const unchanged = { id: user.id, passwordHash: user.passwordHash, disabled: false };
    const now = await work.db.user.findUnique({ where: unchanged, select: { authenticator: true } });
    if (!now || (now.authenticator?.confirmed && !how)) throw new Refusal("unauthenticated", WRONG);
    return openSession(work, user.id, { how });
  });
}

/**
 * Read on every request, so that a disabled user, a changed role or a changed rule takes effect at once. A user who
 * must still set up two-step sign-in has no role, and so can do nothing else.
 */
export async function findSessionActor(hub: Hub, sessionId: string, address?: string): Promise<Actor | undefined> {
  const [[user], rules] = await Promise.all([
    hub.db.$queryRaw<(Acting & { sso: boolean; confirmed: boolean | null })[]>`
      SELECT "user".id, email, role::text, partner_id AS "partnerId", sso, confirmed
      FROM session JOIN "user" ON "user".id = session.user_id LEFT JOIN authenticator USING (user_id)
      WHERE session.id = ${sessionId}::uuid AND expires_at > ${hub.clock.now()} AND NOT disabled`,
    readSignOnRules(hub),
  ]);
  if (!user) return undefined;
  const actor = userActor(user, address);
  if (user.sso) return actor;
  if (!mayUsePassword(rules, user.role)) return undefined;
  return rules.requireTwoStep && !user.confirmed ? { ...actor, role: null } : actor;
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
