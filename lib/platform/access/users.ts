import type { z } from "zod";
import { record } from "../audit/record";
import type { Context, Work } from "../context";
import { takeTurn, transact } from "../database/transact";
import { parseInput, Refusal, refuseField } from "../errors";
import { password as passwordField } from "../fields";
import type { User } from "../generated/client";
import { invite } from "./invitations";
import { refundTry, signInAllowances, spendTry } from "./rate-limit";
import { authorise } from "./roles";
import { byId, newUser, passwordChange, userChange } from "./schemas";
import { hashPassword, passwordMatches } from "./secrets";

export type UserView = Omit<User, "passwordHash"> & { invited: boolean };

export async function listUsers(ctx: Context): Promise<UserView[]> {
  authorise(ctx, "settings.read");
  const users = await ctx.db.user.findMany({ orderBy: [{ disabled: "asc" }, { email: "asc" }] });
  return users.map(({ passwordHash, ...user }) => ({ ...user, invited: passwordHash === null }));
}

/** Without a password, returns the path of a one-time link at which the user chooses one. */
export async function addUser(
  ctx: Context,
  { password, ...input }: z.input<typeof newUser> & { password?: string },
): Promise<{ id: number; link?: string }> {
  authorise(ctx, "settings.manage");
  const details = parseInput(newUser, input);
  const passwordHash = password === undefined ? null : await hashPassword(parseInput(passwordField, password));
  return transact(ctx, async (work) => {
    await takeTurn(work, "users");
    if (await work.db.user.findUnique({ where: { email: details.email } })) {
      throw refuseField("conflict", "email", `There is already a user ${details.email}.`);
    }
    const { id } = await work.db.user.create({ data: { ...details, passwordHash, createdAt: work.now } });
    const summary = `Added ${details.email} as ${details.role}`;
    await record(work, { action: "user.added", subject: `user:${id}`, summary, after: details });
    return { id, link: passwordHash ? undefined : await invite(work, id) };
  });
}

async function lockUser(work: Work, id: number): Promise<User> {
  await takeTurn(work, "users");
  const user = await work.db.user.findUnique({ where: { id } });
  if (!user) throw new Refusal("not_found", `There is no user ${id}.`);
  return user;
}

async function keepAnAdmin(work: Work, leaving: User): Promise<void> {
  const active = { role: "admin", disabled: false, passwordHash: { not: null } } as const;
  if (leaving.role !== "admin" || (await work.db.user.findFirst({ where: { ...active, id: { not: leaving.id } } }))) {
    return;
  }
  throw new Refusal("conflict", `${leaving.email} is the only admin who can sign in. Make another admin first.`);
}

async function endAccess(work: Work, userId: number): Promise<void> {
  await work.db.session.deleteMany({ where: { userId } });
  await work.db.invitation.deleteMany({ where: { userId } });
}

export async function changeUser(ctx: Context, input: z.input<typeof userChange>): Promise<void> {
  authorise(ctx, "settings.manage");
  const { id, ...change } = parseInput(userChange, input);
  await transact(ctx, async (work) => {
    const user = await lockUser(work, id);
    const before = { role: user.role, disabled: user.disabled };
    const after = { role: change.role ?? user.role, disabled: change.disabled ?? user.disabled };
    const deeds = [
      after.role !== before.role && `Changed ${user.email} from ${before.role} to ${after.role}`,
      after.disabled !== before.disabled && `${after.disabled ? "Disabled" : "Enabled"} ${user.email}`,
    ].filter(Boolean);
    if (deeds.length === 0) return;
    if (after.role !== "admin" || after.disabled) await keepAnAdmin(work, user);
    await work.db.user.update({ where: { id }, data: after });
    if (after.disabled) await endAccess(work, id);
    await record(work, { action: "user.changed", subject: `user:${id}`, summary: deeds.join(". "), before, after });
  });
}

/** Ends the user's password and sessions, and returns the path of a link at which they choose a new one. */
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

/** Ends all of the user's sessions, this one too. */
export async function changeOwnPassword(ctx: Context, input: z.input<typeof passwordChange>): Promise<void> {
  authorise(ctx, "account.own");
  if (ctx.actor.kind !== "user") throw new Refusal("forbidden", "Only a signed-in user has a password to change.");
  const { current, password } = parseInput(passwordChange, input);
  const user = await ctx.db.user.findUniqueOrThrow({ where: { id: ctx.actor.id } });
  const allowances = signInAllowances(user.email, ctx.actor.address);
  await spendTry(ctx, allowances);
  if (!(await passwordMatches(user.passwordHash, current))) {
    throw refuseField("invalid", "current", "That is not your current password.");
  }
  await refundTry(ctx, allowances);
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
