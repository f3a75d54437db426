import type { z } from "zod";
import { record } from "../audit/record";
import type { Context, Work } from "../context";
import { takeTurn, transact } from "../database/transact";
import { parseInput, Refusal, refuseField } from "../errors";
import { email, password as passwordField } from "../fields";
import type { User } from "../generated/client";
import { findGrant, isSameGrant, nameChange, nameGrant } from "./grants";
import { invite } from "./invitations";
import { refundTry, signInAllowances, spendTry } from "./rate-limit";
import { authorise, requirePermission } from "./roles";
import { byId, newUser, passwordChange, userChange } from "./schemas";
import { hashPassword, passwordMatches } from "./secrets";

export type UserView = Omit<User, "passwordHash"> & {
  partner: { name: string } | null;
  hasPassword: boolean;
  twoStep: boolean;
  sso: boolean;
};

export async function listUsers(ctx: Context): Promise<UserView[]> {
  authorise(ctx, "settings.read");
  const users = await ctx.db.user.findMany({
    orderBy: [{ disabled: "asc" }, { email: "asc" }],
    include: { authenticator: { select: { confirmed: true } }, ssoIdentity: true, partner: { select: { name: true } } },
  });
  return users.map(({ passwordHash, authenticator, ssoIdentity, ...user }) => ({
    ...user,
    hasPassword: passwordHash !== null,
    twoStep: authenticator?.confirmed ?? false,
    sso: ssoIdentity !== null,
  }));
}

export async function findUserId(ctx: Context, address: string): Promise<number> {
  authorise(ctx, "settings.read");
  const user = await ctx.db.user.findUnique({ where: { email: parseInput(email, address) } });
  if (!user) throw new Refusal("not_found", `There is no user ${address}.`);
  return user.id;
}

/** Without a password, returns the path of a one-time link at which the user chooses one. */
export async function addUser(
  ctx: Context,
  { password, ...input }: z.input<typeof newUser> & { password?: string },
): Promise<{ id: number; link?: string }> {
  authorise(ctx, "settings.manage");
  const asked = parseInput(newUser, input);
  const details = { email: asked.email, name: asked.name, ...(await findGrant(ctx.db, asked)) };
  const passwordHash = password === undefined ? null : await hashPassword(parseInput(passwordField, password));
  return transact(ctx, async (work) => {
    await takeTurn(work, "users");
    if (await work.db.user.findUnique({ where: { email: details.email } })) {
      throw refuseField("conflict", "email", `There is already a user ${details.email}.`);
    }
    const { id } = await work.db.user.create({ data: { ...details, passwordHash, createdAt: work.now } });
    const summary = `Added ${details.email} as ${await nameGrant(work.db, details)}`;
    await record(work, { action: "user.added", subject: `user:${id}`, summary, after: details });
    return { id, link: passwordHash ? undefined : await invite(work, id) };
  });
}

export async function lockUser(work: Work, id: number): Promise<User> {
  await takeTurn(work, "users");
  const user = await work.db.user.findUnique({ where: { id } });
  if (!user) throw new Refusal("not_found", `There is no user ${id}.`);
  return user;
}

/** A password is the way in while the sign-on provider is down, so an admin who has one needs a successor with one. */
export async function isLastAdmin(work: Work, user: User): Promise<boolean> {
  const ways = [{ passwordHash: { not: null } }, ...(user.passwordHash ? [] : [{ ssoIdentity: { isNot: null } }])];
  const others = { role: "admin", disabled: false, id: { not: user.id }, OR: ways } as const;
  return user.role === "admin" && !(await work.db.user.findFirst({ where: others }));
}

async function endAccess(work: Work, userId: number): Promise<void> {
  await work.db.session.deleteMany({ where: { userId } });
  await work.db.invitation.deleteMany({ where: { userId } });
}

export async function changeUser(ctx: Context, input: z.input<typeof userChange>): Promise<void> {
  authorise(ctx, "settings.manage");
  const { id, role, partner, disabled } = parseInput(userChange, input);
  await transact(ctx, async (work) => {
    const user = await lockUser(work, id);
    const before = { role: user.role, partnerId: user.partnerId, disabled: user.disabled };
    const after = {
      ...before,
      ...(role && (await findGrant(work.db, { role, partner }))),
      disabled: disabled ?? user.disabled,
    };
    const deeds = [
      !isSameGrant(before, after) && (await nameChange(work.db, user, after)),
      after.disabled !== before.disabled && `${after.disabled ? "Disabled" : "Enabled"} ${user.email}`,
    ].filter(Boolean);
    if (deeds.length === 0) return;
    if ((after.role !== "admin" || after.disabled) && (await isLastAdmin(work, user))) {
      const only = `${user.email} is the only admin who can sign in${user.passwordHash ? " with a password" : ""}.`;
      throw new Refusal("conflict", `${only} Make another admin first.`);
    }
    await work.db.user.update({ where: { id }, data: after });
    if (after.disabled) await endAccess(work, id);
    await record(work, { action: "user.changed", subject: `user:${id}`, summary: deeds.join(". "), before, after });
  });
}

/** Ends the user's password and sessions, but not their second step. Returns the path of a link for a new password. */
export async function resetUser(ctx: Context, input: z.input<typeof byId>): Promise<{ link: string }> {
  authorise(ctx, "settings.manage");
  const { id } = parseInput(byId, input);
  if (ctx.actor.kind === "user" && ctx.actor.id === id) {
    throw new Refusal("conflict", "Change your own password on your account page.");
  }
  return transact(ctx, async (work) => {
    const user = await lockUser(work, id);
    if (user.disabled) throw new Refusal("conflict", `${user.email} is disabled. Enable the user first.`);
    await work.db.user.update({ where: { id }, data: { passwordHash: null } });
    await endAccess(work, id);
    await record(work, { action: "user.reset", subject: `user:${id}`, summary: `Reset the password of ${user.email}` });
    return { link: await invite(work, id) };
  });
}

/** It asks for no role, because a user who must still set up two-step sign-in has none. */
export async function ownUser({ db, actor }: Context): Promise<User> {
  if (actor.kind === "user") return db.user.findUniqueOrThrow({ where: { id: actor.id } });
  if (actor.role === null) throw new Refusal("unauthenticated", "Sign in first.");
  throw new Refusal("forbidden", "Only a signed-in user has an account of their own.");
}

/** Someone who finds a browser signed in cannot change how its user signs in. */
export async function confirmOwnPassword(ctx: Context, current: string): Promise<User> {
  const user = await ownUser(ctx);
  const allowances = signInAllowances(user.email, ctx.actor.address);
  await spendTry(ctx, allowances);
  if (!(await passwordMatches(user.passwordHash, current))) {
    throw refuseField("invalid", "current", "That is not your current password.");
  }
  await refundTry(ctx, allowances);
  return user;
}

/** Ends all of the user's sessions, this one too. */
export async function changeOwnPassword(ctx: Context, input: z.input<typeof passwordChange>): Promise<void> {
  requirePermission(ctx, "account.own");
  const { current, password } = parseInput(passwordChange, input);
  const user = await confirmOwnPassword(ctx, current);
  const passwordHash = await hashPassword(password);
  await transact(ctx, async (work) => {
    await work.db.user.update({ where: { id: user.id }, data: { passwordHash } });
    await endAccess(work, user.id);
    await record(work, {
      action: "user.password-chosen",
      subject: `user:${user.id}`,
      summary: "Changed their password",
    });
  });
}
